# shellcheck shell=bash
# A viewer that allows one origin, and that origin's requests.
origin=https://desk.example

# shellcheck disable=SC2120 # options for the viewer are optional
start_viewer() {
  rm -f address
  start belpic view --no-browser --trust "$BELPIC_TEST_ROOT" --allow $origin "$@" >address
  await test -s address
  viewer=$(cut -d/ -f1-3 address)
}

# ask ROUTE [OPTION...]: prints the HTTP code and the refusal's status. The body goes to `answer.json`.
ask() {
  local code
  code=$(curl --silent --max-time 60 -H "Origin: $origin" -o answer.json -w '%{http_code}' "${@:2}" "$viewer$1")
  echo "$code$(jq -r '.status // empty | " " + .' answer.json)"
}

login_nonce=$(openssl rand -base64 32)
log_in() { ask /v1/login -H 'Content-Type: application/json' --data "{\"challengeNonce\": \"$login_nonce\"}"; }
