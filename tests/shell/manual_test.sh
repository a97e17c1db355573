#!/usr/bin/env bash
# The manual page and the completion keep up with the command.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=packaging/belpic.bash
source "$SOURCE/packaging/belpic.bash"

sed 's/\\-/-/g' "$SOURCE/packaging/belpic.1" >manual
check_documented() {
  local word
  while read -r word; do
    grep -qe "$word" manual || fail "the manual lacks '$word' of belpic $*"
    if [[ $word != --* ]]; then check_documented "$@" "$word"; fi
  done < <({ belpic __complete "$@" - && belpic __complete "$@" ''; } | awk -F '\t' '$2 { print $1 }')
}
check_documented

while read -r code; do
  grep -q "\`$code\`" "$SOURCE/docs/verdict-json.md" || fail "the manual lacks the code $code"
done < <(sed -n 's/.*case Code::.*return "\(.*\)";/\1/p' "$SOURCE/app/verifying/finding.cpp")

offers() {
  COMP_WORDS=(belpic "$@") COMP_CWORD=$# COMPREPLY=()
  _belpic belpic
  echo "${COMPREPLY[*]}"
}
same "$(offers rea)" 'read readers'
same "$(offers pin '')" 'status verify change'
same "$(offers read --h)" '--help --html'
same "$(offers sign --o)" --output
same "$(offers read --from '')" ''
same "$(offers simulate --applet '')" '1.8 1.7'
same "$(offers certs r)" 'root rrn'
same "$(offers read --json --ph)" --photo
same "$(offers simulate -- r)" ''

# Each link leads to a file, and to a heading in it.
cd "$SOURCE"
while IFS=: read -r page link; do
  file=$(dirname "$page")/${link%%#*}
  [[ $link == \#* ]] && file=$page
  [[ -e $file ]] || fail "$page links to $link, which is absent"
  if [[ $link == *#* ]]; then
    sed -n 's/^#\+ //p' "$file" | tr 'A-Z ' a-z- | tr -cd 'a-z0-9\n-' | grep -x "${link#*#}" >/dev/null ||
      fail "$page links to $link, which has no such heading"
  fi
done < <(grep -oP '\]\(\K[^):]+(?=\))' README.md docs/*.md examples/*.md)
