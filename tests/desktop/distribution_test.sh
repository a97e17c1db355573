#!/usr/bin/env bash
# The package, held to the tools by which a distribution would judge it.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network

exits 0 cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD"
lintian ./*.deb >output 2>&1 || true
same "$(grep '^E:' output | sort | xargs)" 'E: belpic-beid: no-copyright-file E: belpic: no-copyright-file'

dpkg-deb --extract belpic_*.deb root
dpkg-deb --control belpic_*.deb control
share=$PWD/root/usr/share
# It has no home page to name yet, which AppStream warns of.
appstreamcli validate --no-net "$share"/metainfo/*.xml >output || true
shows 'Validation (was successful|failed: warnings: 1\b)'
same "$(grep -E '^[EW]:' output | grep -v url-homepage-missing || true)" ''

update-desktop-database "$share/applications"
for ending in p7s p7m; do
  type=$(sed -n "s/^[0-9]*:\(.*\):\*\.$ending\$/\1/p" /usr/share/mime/globs2)
  grep -qx "$type=zz-belpic-check.desktop;" "$share/applications/mimeinfo.cache"
done

# The units are sound, and nothing enables them.
exits 1 grep -r systemctl control
same "$(find root -name '*.wants')" ''
for unit in root/usr/lib/systemd/*/*; do
  sed "s|^ExecStart=belpic|ExecStart=$BUILD/belpic|" "$unit" >"${unit##*/}"
done
exits 0 systemd-analyze verify --man=no ./belpic-{viewer.service,trust-update.service,trust-update.timer}
hides belpic-

touch some.pdf
in_fish() { fish --no-config -c "source $share/fish/vendor_completions.d/belpic.fish; complete -C '$1'" | cut -f1 | xargs; }
same "$(in_fish 'belpic pin ')" 'change status verify'
same "$(in_fish 'belpic read --ch')" --challenge
same "$(in_fish 'belpic simulate --applet ')" '1.7 1.8'
same "$(in_fish 'belpic sign som')" some.pdf

echo "fpath=($share/zsh/vendor-completions \$fpath); autoload compinit; compinit -u; bindkey -e; PS1='ready> '" >.zshrc
cat >complete.exp <<'EXPECT'
set timeout 60
log_user 0
spawn zsh -d
expect "ready> "
send "[lindex $argv 0]\001echo \$((6 * 7)) \r"
expect -re {42 (belpic[^\r]*)\r} { puts $expect_out(1,string) }
EXPECT
in_zsh() { TERM=xterm expect complete.exp "$1"; }
same "$(in_zsh $'belpic pin st\t--js\t')" 'belpic pin status --json'
same "$(in_zsh $'belpic simulate --card r\t')" 'belpic simulate --card resident'
same "$(in_zsh $'belpic sign som\t')" 'belpic sign some.pdf'
