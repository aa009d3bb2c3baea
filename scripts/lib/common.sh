# Sourced by the scripts: moves to the checkout and puts the pinned tools on PATH.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
root=$PWD
export PATH="$root/.tools/bin:$root/.tools/venv/bin:$PATH"
# Compiling is most of the cost of the Go tools and tests, and is much quicker without optimisation.
GOFLAGS="${GOFLAGS:-} '-gcflags=all=-N -l -dwarf=false'"
export GOFLAGS CGO_ENABLED=0

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Prints the blocks of a Markdown file that are fenced as one language: all, or the first $3.
blocks() {
  awk -v fence='```'"$2" -v most="${3:-0}" '
    $0 == "```" { inside = 0 }
    inside { print }
    $0 == fence { inside = !most || ++seen <= most }' "$1"
}

# Prints what a toolchain (python, go or node) needs, if this machine lacks it.
lacking() {
  case $1 in
    python) python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' &>/dev/null ||
      echo "Python 3.11 or later, with venv" ;;
    go) (cd clients/go && go list -m) &>/dev/null || echo "Go $(sed -n 's/^go //p' clients/go/go.mod) or later" ;;
    node) { npm --version && node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)'; } &>/dev/null ||
      echo "Node 20 or later, with npm" ;;
    *) fail "no toolchain is called '$1': choose from python, go and node" ;;
  esac
}
