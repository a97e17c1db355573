#!/usr/bin/env bash
# What the module and the library export and need.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

exports() { nm -D --defined-only --format=just-symbols --demangle "$1"; }

for module in "$MODULE" "$BEID"; do
  same "$(exports "$module" | grep -c '^C_')" 92
  same "$(exports "$module" | wc -l)" 92
  same "$(readelf -d "$module" | sed -n 's/.*NEEDED.*\[\(.*\)\.so.*/\1/p' | sort | xargs)" \
    'libc libcrypto libgcc_s libstdc++'

  # A copy must load in the runtimes of snap and Flatpak, of which Ubuntu 22.04 is the oldest.
  for newest in GLIBC_2.35 CXXABI_1.3.13 GLIBCXX_3.4.30; do
    same "$({ readelf -V "$module" | grep -o "${newest%_*}_[0-9.]*" && echo $newest; } | sort -V | tail -n 1)" $newest
  done

  # Signal handlers, threads and exits are the host's business.
  nm -D --undefined-only --format=just-symbols "$module" >output
  hides '^(signal|sigaction|pthread_create|exit|_exit|fork|printf|puts)@'
  hides _M_start_thread
done

# A program linked against a release needs each of its symbols in every later one.
exports "$BUILD/libbelpic.so" | sed 's/@.*//' | sort -u >exported
sort "$SOURCE"/tests/data/libbelpic*.symbols | diff - exported
same "$(readelf -d "$BUILD/libbelpic.so" | sed -n 's/.*NEEDED.*\[\(lib[a-zA-Z+_]*\).*/\1/p' | grep -vx libm | sort | xargs)" \
  'libZXing libc libcrypto libgcc_s libjpeg libpcsclite libpng libpugixml libstdc++'
