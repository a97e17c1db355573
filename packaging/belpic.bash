# shellcheck shell=bash
# The command says what may follow. Where it offers nothing, bash offers files.
_belpic() {
  mapfile -t COMPREPLY < <("$1" __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null | cut -f1)
}

complete -o default -F _belpic belpic
