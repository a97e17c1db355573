#!/usr/bin/env bash
# ssh and ssh-agent log in to a real sshd, which ssh starts on a pipe.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

exits 0 ssh-keygen -D "$MODULE"
same "$(grep -cE '^(ecdsa-sha2-nistp384|ssh-rsa) AAAA' output)" "$(wc -l <output)"
first_offered=$(head -1 output | cut -d' ' -f1,2)
ssh-keygen -D "$MODULE" >every.pub
recipe ssh-key
same "$(cut -d' ' -f1,2 card.pub)" "$first_offered"

ssh-keygen -q -t ed25519 -N '' -f host_key
cat >sshd_config <<END
HostKey $PWD/host_key
AuthorizedKeysFile $PWD/authorized_keys
AuthenticationMethods publickey
StrictModes no
UsePAM no
END
sshd=("$(command -v sshd)" -i -f "$PWD/sshd_config" -E "$PWD/sshd.log")
if ((EUID == 0)); then mkdir -p /run/sshd; fi
cat >ssh_config <<END
ProxyCommand ${sshd[*]}
StrictHostKeyChecking accept-new
UserKnownHostsFile $PWD/known_hosts
IdentityFile none
END
# ssh finds its configuration by the account, not by HOME.
mkdir bin
printf '#!/bin/sh\nexec %s -F %s "$@"\n' "$(command -v ssh)" "$PWD/ssh_config" >bin/ssh
chmod +x bin/ssh
export PATH=$PWD/bin:$PATH SERVER=localhost BELPIC_LOG=$PWD/module.log

for accepted in card.pub every.pub; do
  cp "$accepted" authorized_keys
  recipe ssh
  shows 'logged in'
done

export SSH_AUTH_SOCK=$PWD/agent
start ssh-agent -D -a "$SSH_AUTH_SOCK" -P "$MODULE" >/dev/null
await test -S "$SSH_AUTH_SOCK"
recipe ssh-agent
shows 'logged in'

# Three logins and three signatures, each by the authentication key.
same "$(grep -c "Accepted publickey.*$(ssh-keygen -lf card.pub | cut -d' ' -f2 | sed 's/+/[+]/g')" sshd.log)" 3
same "$(grep -c 'PSO:CDS' module.log)" 3
exits 1 grep 'C_Sign:' module.log

git init --quiet project
cp card.pub project
(cd project && git config user.name Specimen && git config user.email specimen@example.invalid)
{ echo 'cd project' && recipe_text git; } >recipe.sh
exits 0 bash -e recipe.sh
shows 'Good "git" signature for specimen@example.invalid'

# Another program's logout costs the agent its login, and the holder is asked for it again.
kill "${background[-1]}"
echo 1234 >answers
export SSH_AUTH_SOCK=$PWD/second-agent
start env DISPLAY=unused BELPIC_PINENTRY="$SOURCE/tests/helpers/scripted-pinentry" \
  PINENTRY_SCRIPT="$PWD/answers" ssh-agent -D -a "$SSH_AUTH_SOCK" -P "$MODULE" >/dev/null
await test -S "$SSH_AUTH_SOCK"
recipe ssh-agent
exits 0 pkcs11-tool --module "$MODULE" --login --pin 1234 --list-objects
for _ in 1 2; do exits 0 ssh "$SERVER" true; done
same "$(grep -c GETPIN answers.log)" 1

# So it is after the card was out, even if a login failed meanwhile.
take_card_out
exits 255 ssh "$SERVER" true
put_card_back
for _ in 1 2; do exits 0 ssh "$SERVER" true; done
same "$(grep -c GETPIN answers.log)" 2

recipe ssh-agent-again
exits 0 ssh "$SERVER" true
