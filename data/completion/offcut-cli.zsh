#compdef offcut-cli
# Zsh completion for offcut-cli. Commands, flags and their choices are read from its own help.

local -a help commands flags match mbegin mend
local line action

if (( CURRENT == 2 )); then
    help=(${(f)"$($words[1] --help 2>/dev/null)"})
    for line in $help; do
        [[ $line == (#b)'  '([a-z]##)' '##(*) ]] && commands+=("$match[1]:$match[2]")
    done
    _describe command commands
    return
fi

help=(${(f)"$($words[1] $words[2] --help 2>/dev/null)"})
for line in $help; do
    [[ $line == (#b)'  '(-?', '|)(--[a-z-]##)(=[^ ]##|)' '##(*) ]] || continue
    action=_files
    [[ $match[3] == *'|'* ]] && action="(${${match[3]#=}//|/ })"
    flags+=("*$match[2]${match[3]:+=}[${match[4]//[\[\]]/}]${match[3]:+:value:$action}")
done
shift words
(( CURRENT-- ))
_arguments $flags '*:file:_files'
