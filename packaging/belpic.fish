# The command says what may follow. Where it offers nothing, fish offers files.
function __belpic_offers
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    $words[1] __complete $words[2..] "$current" 2>/dev/null | string match -e ''
end

complete -c belpic -n '__belpic_offers >/dev/null' -f -a '(__belpic_offers)'
