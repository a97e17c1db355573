#compdef belpic
# The command says what may follow. Where it offers nothing, zsh offers files.
local -a offers
offers=(${(f)"$(${~words[1]} __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
if (($#offers)); then
  offers=("${(@)offers/$'\t'/:}")
  _describe belpic offers
else
  _files
fi
