# Installing what the checks need.

install_packages() {
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>&1 | sort -u)" != installed ] || return 0
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" || exit 1
}

conda_tools=${XDG_CACHE_HOME:-$HOME/.cache}/sild-ci

# install_from_conda NAME VERSION puts a program from conda-forge in $conda_tools/NAME-VERSION/bin.
install_from_conda() {
  local folder=$conda_tools/$1-$2
  [ ! -e "$folder/installed" ] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "Skipped: $1 $2 comes from conda-forge, and micromamba is not installed."
    return "$skipped"
  fi
  rm -rf "$folder"
  flock "$work/conda" micromamba create -q -y -p "$folder" -c conda-forge "$1=$2" && touch "$folder/installed"
}
