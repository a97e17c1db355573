#!/usr/bin/env bash
# The .deb and cmake --install work with the source and build trees gone.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

if [[ ${1:-} != --installed ]]; then
  exits 0 cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD"
  dpkg-deb --field belpic_*.deb Depends >output
  for needed in pcscd libpcsclite libssl libassuan libpugixml libzxing; do shows "$needed"; done
  exits 0 apt-get install --simulate ./belpic_*.deb opensc
  dpkg-deb --extract belpic_*.deb package
  exits 0 cmake --install "$BUILD" --prefix "$PWD/prefix"

  mkdir example
  block() { sed -n "/^\`\`\`$1/,/^\`\`\`/{//!p}" "$SOURCE/docs/library.md"; }
  block cpp >example/example.cpp
  { printf '%s\n' 'cmake_minimum_required(VERSION 3.25)' 'project(example CXX)' \
    'add_executable(example example.cpp)' && block cmake; } >example/CMakeLists.txt
  unshare --map-root-user --mount "$test_script" --installed "$PWD"
  exit
fi

made=$2
mount -t overlay overlay -o "lowerdir=$made/package/usr:/usr" /usr
mount -t tmpfs nothing "$BUILD"
mount -t tmpfs nothing "$SOURCE"
echo 'I agree.' >letter.txt

for prefix in /usr "$made/prefix"; do
  module=$(sed -n 's/^module: //p' "$prefix/share/p11-kit/modules/belpic.module")
  [[ $module == "$prefix"/* ]]
  # shellcheck disable=SC2016 # the inner shell expands them
  exits 0 "$prefix/bin/belpic" simulate -- sh -ec '
    pkcs11-tool --module "$1" --sign --pin 1234 --id 03 -m ECDSA-SHA384 -f openssl -i letter.txt -o sig
    "$2" certs signature | openssl x509 -noout -pubkey >key.pem
    openssl dgst -sha384 -verify key.pem -signature sig letter.txt' - "$module" "$prefix/bin/belpic"
done

exits 0 belpic simulate -- p11tool --list-tokens
shows 'model=Belgium%20eID'
shows 'Module: opensc-pkcs11.so'

exits 0 cmake -S "$made/example" -B by-cmake -G Ninja -DCMAKE_PREFIX_PATH="$made/prefix"
exits 0 cmake --build by-cmake
read -ra flags < <(pkg-config --cflags --libs belpic)
exits 0 g++ -std=c++20 -Wall -Wextra -Werror "$made/example/example.cpp" "${flags[@]}" -o by-pkg-config
for example in by-cmake/example ./by-pkg-config; do
  # shellcheck disable=SC2016 # the inner shell expands them
  exits 0 belpic simulate -- sh -c '"$0" "$BELPIC_TEST_ROOT"' "$example"
  shows 'Zoë Simulata Specimen lives in Proefdorp'
done
