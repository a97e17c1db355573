# shellcheck shell=bash
# Completion for belpic. It reads the command's own help, so the two cannot drift apart.

# One language and one layout, whichever version of CLI11 wrote it.
_belpic_help() {
  LANGUAGE=en "$@" --help | sed -E 's/^SUBCOMMANDS:/Subcommands:/; s/^ {2,10}(-[a-z], *)?--/  --/'
}

_belpic() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local command=("$1") help word offers
  help=$(_belpic_help "$1")
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $word == -- ]]; then return; fi
    if [[ $help == *$'\nSubcommands:'*$'\n  '"$word "* ]]; then
      command+=("$word")
      help=$(_belpic_help "${command[@]}")
    fi
  done

  if [[ $current == -* ]]; then
    offers=$(grep -oE '^  --[a-z-]+' <<<"$help")
  elif [[ $previous == --* && $help =~ $'\n  '$previous\ [^\ ] ]]; then
    offers=$(sed -n "s/^  $previous .*{\(.*\)}.*/\1/p" <<<"$help")
  else
    offers=$(sed -n 's/^  [A-Z]* .*{\(.*\)}.*/\1/p; /^Subcommands:/,/^$/s/^  \([a-z0-9-]*\) .*/\1/p' <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "${offers//,/ }" -- "$current")
}

complete -o default -F _belpic belpic
