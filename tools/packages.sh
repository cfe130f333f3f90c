# shellcheck shell=bash
# The packages that the project's scripts need, by their Debian names, and how to get them. Sourced.

# shellcheck disable=SC2034  # the scripts that source this file use the lists
build_packages=(g++ cmake ninja-build libtbb-dev libhwy-dev libxxhash-dev libfmt-dev nlohmann-json3-dev
  libcli11-dev libgmp-dev libcdd-dev libglpk-dev singular-ui)
test_packages=(doctest-dev libnauty2-dev lrslib git pkg-config python3 dpkg-dev file
  singular gap-core gap-guava graphviz cadical libopenmpi-dev openmpi-bin texlive-latex-base
  python3-pip python3-numpy python3-networkx groff-base zsh procps)
clang_packages=(clang-19)
aarch64_packages=(g++-aarch64-linux-gnu qemu-user)
fuzz_packages=(clang-19 libclang-rt-19-dev)
bench_packages=(libbenchmark-dev libm4ri-dev libm4rie-dev libflint-dev libisal-dev python3-scipy coinor-clp time)
lint_packages=(git clang-format-19 clang-tidy-19 shellcheck mypy flake8 python3-numpy)

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null &&
    grep -Eqs '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release
}

# On Debian and Ubuntu, installs those of the named packages that are missing. Elsewhere it checks for a
# compiler and CMake, and CMake then names any missing library.
ensure_packages() {
  local missing=() package
  if ! has_apt; then
    command -v cmake >/dev/null || missing+=(cmake)
    command -v "${CXX:-c++}" >/dev/null || missing+=("a C++20 compiler")
    ((${#missing[@]} == 0)) && return
    echo "clrp needs: ${missing[*]}" >&2
    echo "In all, it uses what Debian calls: $*" >&2
    exit 1
  fi

  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} == 0)) && return

  local as_root=()
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "clrp needs packages. As root, run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}
