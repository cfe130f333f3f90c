# shellcheck shell=bash
# How the project's scripts configure and build. Sourced.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"

# Usage: configure FOLDER [CMAKE_OPTION...]. Speaks only if it fails.
configure() {
  local folder=$1 generator=() output
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  if ! output=$(cmake -S "$root" -B "$folder" ${generator[@]+"${generator[@]}"} "$@" 2>&1); then
    echo "$output" >&2
    exit 1
  fi
}

# Usage: build FOLDER TARGET. Standard output stays free for the program's answer, and with nothing to do it
# says nothing.
build() {
  local idle='^ninja: no work to do|Re-checking globbed|Built target |^Consolidate compiler|(Entering|Leaving) directory'
  cmake --build "$1" --parallel "$jobs" --target "$2" </dev/null | { grep -Ev --line-buffered "$idle" || true; } >&2
}
