# shellcheck shell=bash
# Completion for certes. Commands, options and their values come from its own --help.
_certes() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices
  if ((COMP_CWORD == 1)); then
    choices="$("$1" --help | sed -n 's/^  \([a-z]*\) .*/\1/p') --help --version"
  else
    local help
    help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    choices=$(awk -v option="$previous" '$1 == option && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }' <<<"$help")
    if [[ -z $choices && $word == -* ]]; then choices=$(awk '$1 ~ /^-/ { print $1 }' <<<"$help"); fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _certes certes
