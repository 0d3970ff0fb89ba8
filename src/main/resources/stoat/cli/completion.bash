# Tab completion of stoat for bash and zsh. The build writes it from the commands' own descriptions.

if [ -n "${ZSH_VERSION:-}" ]; then
  typeset -f compdef >/dev/null || { autoload -U +X compinit && compinit; }
  autoload -U +X bashcompinit && bashcompinit
fi

# Sets `offer` to what may stand at the place $2 of the command $1. Fails if there is no such place.
_stoat_offer() {
  case $1:$2 in
@CASES@
    *) return 1 ;;
  esac
}

# Adds those of the words $2 that start as $1 does, each after the prefix $3.
_stoat_words() {
  local word
  for word in $2; do
    [[ $word == "$1"* ]] && COMPREPLY+=("$lead${3:-}$word")
  done
}

# Adds the files (-f) or folders (-d) that start as $2 does.
_stoat_files() {
  local file
  # zsh offers files by itself, when nothing else is offered.
  [[ ${ZSH_VERSION:-} ]] && return
  compopt -o filenames 2>/dev/null
  while IFS= read -r file; do
    COMPREPLY+=("$file")
  done < <(compgen "$1" -- "$2")
}

_stoat() {
  local IFS=$' \t\n' tables='@TABLES@' semantics='@SEMANTICS@'
  local current=${COMP_WORDS[COMP_CWORD]} command='' option='' place=1 ended='' lead='' offer word i
  COMPREPLY=()
  # bash makes three words of --table=tso.
  for ((i = 1; i < COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]}
    if [[ $word == = ]]; then
      continue
    elif [[ $option ]]; then
      option=
    elif [[ $word == -- ]]; then
      ended=1
    elif [[ ! $ended && $word == -?* ]]; then
      _stoat_offer "$command" "$word" && option=$word
    elif _stoat_offer "$command" commands; then
      [[ $word == help ]] || command=${command:+$command }$word
    else
      place=$((place + 1))
    fi
  done
  [[ $current == = ]] && current=
  # zsh leaves --table=tso whole.
  if [[ ! $option && $current == --*=* ]]; then
    option=${current%%=*} current=${current#*=} lead=$option=
  fi
  if [[ $option ]]; then
    _stoat_offer "$command" "$option"
  elif [[ ! $ended && $current == -* ]]; then
    _stoat_offer "$command" options
  else
    _stoat_offer "$command" commands || _stoat_offer "$command" $place || _stoat_offer "$command" more
  fi || return 0
  case $offer in
    words*) _stoat_words "$current" "${offer#words}" ;;
    files) _stoat_files -f "$current" ;;
    folders) _stoat_files -d "$current" ;;
    tables)
      _stoat_words "$current" "$tables"
      # With nothing typed, the files would bury the names.
      [[ $current ]] && _stoat_files -f "$current"
      ;;
    runtimes)
      _stoat_words "$current" "all @RUNTIMES@"
      [[ $current ]] && _stoat_files -f "$current"
      ;;
    models)
      word=${current##*,}
      if [[ " $tables " == *" ${word%/*} "* && $word == */* ]]; then
        _stoat_words "${word##*/}" "$semantics" "${current%/*}/"
      else
        _stoat_words "$word" "$tables $semantics" "${current%"$word"}"
        [[ $current && $current != *,* ]] && _stoat_files -f "$current"
      fi
      ;;
  esac
  return 0
}

if [ -n "${ZSH_VERSION:-}" ]; then
  complete -o default -F _stoat stoat
else
  complete -F _stoat stoat
fi
