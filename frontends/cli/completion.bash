# Bash completion for lazuli. The words come from the program's own help.
_lazuli() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} command=(solve) words=
  case ${COMP_WORDS[1]} in
    bdd) command=(bdd "${COMP_WORDS[2]}") ;;
    check | explain | preprocess | extend | encode | decode | replay | profile | options) command=("${COMP_WORDS[1]}") ;;
  esac
  if [[ $previous == --set ]]; then
    words=$("$program" options | sed 's/=.*/=/')
    compopt -o nospace 2>/dev/null
  elif [[ $current == -* ]]; then
    words=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE '^ +(-.,)?--[a-z-]+' | sed 's/.*--/--/')
  elif [[ $previous == --* ]]; then
    words=$("$program" "${command[@]}" --help 2>/dev/null |
      sed -nE "s/^ +$previous (([a-z0-9-]+\|)+[a-z0-9-]+).*/\1/p" | tr '|' ' ')
  elif [[ $COMP_CWORD == 1 || ($COMP_CWORD == 2 && $previous == bdd) ]]; then
    words=$("$program" "${COMP_WORDS[@]:1:COMP_CWORD-1}" --help | sed -nE '/^Subcommands/,$s/^  ([a-z]+) .*/\1/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _lazuli lazuli
