#!/usr/bin/env bash
# Every message has its three translations, and only what people read follows the language.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--card resident'

"$SOURCE/scripts/messages" >messages.pot
for catalogue in "$SOURCE"/po/{nl,fr,de}.po; do
  exits 0 msgcmp "$catalogue" messages.pot
  hides 'not used'
  # The same gaps as in English.
  # shellcheck disable=SC2016 # awk expands it
  exits 0 awk -v RS= -F '\nmsgstr' \
    'NR > 1 && gsub(/[{][}]/, "", $1) != gsub(/[{][}]/, "", $2) { print; bad = 1 } END { exit bad }' \
    <(msgcat --no-wrap "$catalogue")
done

# Nor does an error get past the catalogues by being written as a bare literal.
exits 1 grep -rPzl --include='*.[ch]pp' --exclude-dir={build*,tests,module,simulator} \
  '((Error|Failure)\(\s*ErrorCode::\w+,|complain\(|reject\w*\(|throw_damaged\()\s*"' "$SOURCE"

read=(belpic read --trust "$BELPIC_TEST_ROOT")
"${read[@]}" --json >english.json
printf '%s\n\r' Specimen Zoë 1954 Straat 0000 Dorp >recording
belpic bdx118 decode recording --csv >english.csv
unset LC_ALL LC_MESSAGES

# speaks SETTING CAPTION MEANING REASON TRIES
speaks() {
  exits 0 env LANG=C "$1" "${read[@]}"
  shows "$2 +Specimen"
  shows "$3"
  shows "$4 20[0-9]{2}-"
  hides '\<(the|Surname|Verified)\>'
  exits 0 env LANG=C "$1" belpic pin status
  shows "$5"
  exits 3 env LANG=C "$1" PCSCLITE_CSOCK_NAME=/absent belpic doctor
  hides 'running|Install '
  env LANG=C "$1" "${read[@]}" --json | cmp - english.json
  env LANG=C "$1" belpic bdx118 decode recording --csv | cmp - english.csv
}
speaks LANG=nl_BE.UTF-8 Naam 'verblijfskaart A' 'geldig tot' 'Resterende pogingen: 3'
speaks LANGUAGE=es:fr Nom 'titre de séjour A' "valable jusqu'au" 'Essais restants : 3'
speaks LC_MESSAGES=de_BE Name 'Aufenthaltstitel A' 'gültig bis' 'Verbleibende Versuche: 3'

exits 1 env LANGUAGE=nl belpic pin verify <<<0000
shows 'verkeerde pincode; nog 2 pogingen'
exits 0 env LANGUAGE=fr "${read[@]}" --html -
shows '<html lang="fr">'
shows 'Lu le 20'

# A message is translated whole, with its cause, and the names in it stay as they are.
# says CODE MESSAGE ARGUMENT...
says() {
  exits "$1" env LANGUAGE=fr belpic "${@:3}"
  same "$(cat output)" "belpic: $2"
}
head -c 2000000 /dev/zero >'scan 1.eid'
says 2 'scan 1.eid dépasse la limite de 1048576 octets' read --from 'scan 1.eid'
says 2 "impossible d'ouvrir photo : Fichier ou dossier introuvable" isiplus photo
says 2 "-, lecture 1: ce n'est pas un Data Matrix ISI+ : <ln> figure deux fois" \
  isiplus - <<<'<isi><identity><ln/><ln/></identity><card/></isi>'
echo 99:1 >bad.conf
says 2 "bad.conf: ligne 1 : '99:1' ne nomme aucun emplacement ; ils vont de 1 à 62" \
  bdx118 decode recording --config bad.conf
says 2 'DIR est obligatoire (voir --help)' dump
says 2 '--port attend un nombre entier à partir de 1 (voir --help)' view --port x
says 2 '--port attend une valeur (voir --help)' view --port
says 2 '--port est donné plus d'\''une fois (voir --help)' view --port 1 --port 2
says 2 '--applet attend une de ces valeurs : 1.8, 1.7 (voir --help)' simulate --applet 2 -- true
says 2 'inattendu : --colour (voir --help)' read --colour
# A name that reads as one of our messages stays a name.
says 2 "impossible d'ouvrir the card was removed : Fichier ou dossier introuvable" isiplus 'the card was removed'

for subcommand in '' read sign view simulate 'pin verify' 'bdx118 listen'; do
  read -ra words <<<"$subcommand"
  exits 0 env LANGUAGE=de belpic "${words[@]}" --help
  shows 'Diese Hilfe'
  hides '\<(the|this|Print|Usage|Options|Subcommands|Positionals|POSITIONALS|Excludes)\>'
done
