#!/usr/bin/env bash
# The .deb and cmake --install work with the source and build trees gone.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

if [[ ${1:-} != --installed ]]; then
  exits 0 cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD"
  dpkg-deb --field belpic_*.deb Depends >output
  for needed in pcscd libpcsclite libssl libassuan libpugixml libzxing poppler-utils; do shows "$needed"; done
  dpkg-deb --contents belpic-beid_*.deb >output
  hides p11-kit
  exits 0 apt-get install --simulate ./belpic*.deb opensc

  # dpkg itself, with a root of its own: both go in together, and leave nothing when they go.
  mkdir -p package/var/lib/dpkg idle
  ln -s /bin/true idle/ldconfig # The system's cache is not ours to renew.
  own_dpkg=(env PATH="$PWD/idle:$PATH" unshare --map-root-user dpkg --root="$PWD/package" --force-depends --force-script-chrootless
    --log=/dev/null)
  exits 0 "${own_dpkg[@]}" --install ./belpic*.deb
  exits 0 "${own_dpkg[@]}" --purge belpic belpic-beid
  same "$(ls package)" var

  # They go in over the vendor's packages, which own the same files.
  # vendor PACKAGE DEPENDENCY FILE
  vendor() {
    for file in "$3" "usr/share/doc/$1/copyright"; do install -D /dev/null "$1/$file"; done
    install -D /dev/stdin "$1/DEBIAN/control" <<<"$(printf '%s\n' "Package: $1" 'Version: 5.1.23' \
      'Architecture: all' 'Maintainer: none' 'Description: a stand-in' ${2:+"Depends: $2"})"
    dpkg-deb --root-owner-group --build "$1" "vendor-$1.deb" >/dev/null
  }
  libraries=usr/lib/$(g++ -print-multiarch)
  mkdir -p "libbeidpkcs11-0/$libraries/pkcs11"
  ln -s ../libbeidpkcs11.so.0 "libbeidpkcs11-0/$libraries/pkcs11/beidpkcs11.so"
  vendor libbeidpkcs11-0 libbeidpkcs11-bin "$libraries/libbeidpkcs11.so.0"
  vendor libbeidpkcs11-bin '' usr/lib/mozilla/pkcs11-modules/beidpkcs11.json
  vendor libbeidpkcs11-dev '' "$libraries/libbeidpkcs11.so"
  vendor beid-mozilla-webext libbeidpkcs11-0 usr/lib/mozilla/managed-storage/belgiumeid@eid.belgium.be.json
  vendor eid-viewer 'libbeidpkcs11-0 (>= 5.1.23)' usr/bin/eid-viewer
  vendor a-program 'libbeidpkcs11-0 (>= 4.4)' usr/share/a-program
  exits 0 "${own_dpkg[@]}" --install ./vendor-*.deb
  exits 0 "${own_dpkg[@]}" --install ./belpic*.deb
  same "$(dpkg-query --root=package --show --showformat='${Package} ' | xargs)" \
    'a-program beid-mozilla-webext belpic belpic-beid eid-viewer libbeidpkcs11-dev'
  exits 0 apt-get install --simulate ./belpic*.deb ./vendor-{a-program,eid-viewer}.deb
  exits 0 cmake --install "$BUILD" --prefix "$PWD/prefix"
  same "$(find prefix -name '*beid*')" ''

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
cp "$SOURCE"/{scripts/demo-steps,tests/data/blank.pdf} .
mount -t tmpfs nothing "$BUILD"
mount -t tmpfs nothing "$SOURCE"
echo 'I agree.' >letter.txt

for prefix in /usr "$made/prefix"; do
  module=$(sed -n 's/^module: //p' "$prefix/share/p11-kit/modules/belpic.module")
  [[ $module == "$prefix"/* ]]
  PATH=$prefix/bin:$PATH exits 0 belpic simulate --lists --status good -- ./demo-steps "$module" blank.pdf
  shows 'qualified signature'
  [[ -s $prefix/share/doc/belpic/docs/schemas/card.json ]]
done

manifest=/usr/lib/mozilla/pkcs11-modules/beidpkcs11.json
same "$(jq -c '[.name, .type, .allowed_extensions]' $manifest)" \
  '["beidpkcs11","pkcs11",["belgiumeid@eid.belgium.be"]]'
jq -e '.data.versionInfo | [.major, .minor, .patch] >= [5, 1, 2]' \
  /usr/lib/mozilla/managed-storage/belgiumeid@eid.belgium.be.json >/dev/null
for module in "$(jq -r .path $manifest)" libbeidpkcs11.so "/usr/lib/$(g++ -print-multiarch)/pkcs11/beidpkcs11.so"; do
  exits 0 belpic simulate --pinpad -- pkcs11-tool --module "$module" --sign --id 0300000000000000 \
    -m ECDSA-SHA384 -i letter.txt -o beid.sig
  same "$(stat -c %s beid.sig)" 96
done

exits 0 belpic simulate --applet 1.7 -- p11tool --list-tokens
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
