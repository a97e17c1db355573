#!/usr/bin/env bash
# The simulated card, through the emulator and a pseudo-terminal, to listen.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8'
configuration=$SOURCE/tests/data/bdx118-1.conf

said() { (($(sed -n "/$1/p" emulator.log | wc -l) == $2)); }
start belpic bdx118 emulate >port 2>emulator.log
await said 'card sent' 1
port=$(cat port)

belpic bdx118 listen "$port" --count 1 --json >card.json 2>output
shows 'assuming the factory layout.*could not be asked'
same "$(jq -c '[.identity.firstnames, .identity.date_of_birth, .address.address_zip, .verified]' card.json)" \
  '["Zoë Simulata","1988-03-17","0000",false]'

kill -USR1 "$BELPIC_SIMULATOR_PID"
await said 'card removed' 1
exits 0 belpic bdx118 config set "$port" "$configuration"
shows 'Changed locations: 1 2 3 4 20 21 22 29 30 31 32 42 43 44 45 53 54 55$'
belpic bdx118 config get "$port" >saved.conf
exits 0 belpic bdx118 config set "$port" saved.conf
shows already
for nothing in '' '\n' '# a comment\n123:1\n'; do
  printf %b "$nothing" >empty.conf
  for file in empty.conf -; do
    exits 2 belpic bdx118 config set "$port" "$file" < <(cat empty.conf)
    shows 'holds no setting'
  done
  printf '%s\n\r' Specimen Zoë 1954 Straat 0000 Dorp >factory.bin
  exits 0 belpic bdx118 decode factory.bin --config empty.conf
  shows 'holds no setting, so the factory'
  shows 'Surname +Specimen'
  for command in "listen $port --csv:the reader is asked" 'emulate:the factory'; do
    read -ra words <<<"${command%:*}"
    start belpic bdx118 "${words[@]}" --config empty.conf >started 2>warned
    await test -s started
    grep -q "holds no setting, so ${command#*:}" warned
    kill "${background[-1]}"
    wait "${background[-1]}" || true
    rm started
  done
done
exits 0 belpic bdx118 decode /dev/null --config /dev/null

# Without --config the reader is asked. The header shows that it has answered.
start belpic bdx118 listen "$port" --count 1 --csv >asked.csv
await test -s asked.csv
kill -USR2 "$BELPIC_SIMULATOR_PID"
wait $!
mv asked.csv output
same "$(head -1 output)" national_number,surname,chip_number
shows '^88031700001,Specimen,53494D55[0-9A-F]{24}$'

rm port emulator.log
start belpic bdx118 emulate --from "$SOURCE/tests/data/dump-1" >port 2>emulator.log <<<''
await said 'card sent' 2
exits 0 belpic bdx118 listen "$(cat port)" --count 2
same "$(grep -c 'Surname *Specimen' output)" 2
shows Unverified

printf '%s\n\r' '=1+1' '@x;+y' 1954 '-2, "A"' 0000 Dorp ERROR >recording
exits 1 belpic bdx118 decode recording --csv
shows "^'=1\+1,\"'@x;'\+y\",1954,\"'-2, \"\"A\"\"\",0000,Dorp$"
shows 'after card 1: the reader could not read a card'
exits 0 belpic bdx118 decode - --count 1 <recording

for line_end in '\r\n' '\n' '\r\n\r' '\r\n\r\n'; do
  printf "%s$line_end" Specimen Zoë 1954 Straat 0000 Dorp >converted
  exits 2 belpic bdx118 decode converted
  shows 'line ends'
done

echo 33:0 >endless.conf
exits 2 belpic bdx118 listen /dev/absent --config endless.conf
shows 'cannot be decoded'
exits 3 belpic bdx118 listen /dev/absent
