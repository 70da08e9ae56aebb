# Completes commands, flags and their values. Where there are none, bash offers files.
_smidge_cli() {
	mapfile -t COMPREPLY < <(smidge-cli __complete "${COMP_WORDS[@]:1:COMP_CWORD}")
}
complete -o default -F _smidge_cli smidge-cli
