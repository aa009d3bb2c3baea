# The suites of scripts/test-clients. Each runs in a subshell, with a new folder outside the checkout as $1.

# Points a document's code at the test server. Fails if it would run against any other address.
aimed() {
  local code
  code=$(cat)
  [[ $code == *127.0.0.1:50051* ]] || fail "the example does not name 127.0.0.1:50051"
  echo "${code//127.0.0.1:50051/$open_server}"
}

# Runs a command, and holds its output against the one that a client's README shows.
prints_the_readme_output() {
  local client=$1 how=$2 output
  shift 2
  output=$("$@")
  diff <(blocks "$root/clients/$client/README.md" text) - <<<"$output"
  echo "The $client README's example runs, installed from $how."
}

# A package cannot reach outside its folder, so each client has a copy of the licence.
carries_the_licence() {
  cmp "$root/LICENSE" "$1" || fail "the package must carry LICENSE: copy it into the client's folder"
}

# Makes a git repository of a client's files as they are now, committed or not, and prints its URL.
git_url() {
  git init --quiet "$2"
  (cd "$root" && tar -c --exclude node_modules --exclude dist --exclude build --exclude '.*_cache' \
    --exclude __pycache__ .gitignore "clients/$1") | tar -x -C "$2"
  git -C "$2" add --all
  git -C "$2" -c user.name=test -c user.email=test@s3gnd.invalid -c commit.gpgsign=false commit --quiet -m Test
  echo "git+file://$2"
}

check_python() {
  (cd clients/python && pytest -q)
  (cd clients/python && hatchling build -t wheel -d "$1" 2>&1)
  cd "$1"
  blocks "$root/clients/python/README.md" python | aimed >example.py
  export TQDM_DISABLE=1
  # A new environment has neither networkx nor pandas.
  python3 -m venv --without-pip env
  local install=(pip --python env/bin/python install --quiet --disable-pip-version-check --no-compile)
  "${install[@]}" s3gnd-*.whl
  ls env/lib/python*/site-packages/s3gnd/py.typed >/dev/null
  carries_the_licence env/lib/python*/site-packages/s3gnd-*.dist-info/licenses/LICENSE
  prints_the_readme_output python "a wheel" env/bin/python example.py
  "${install[@]}" --force-reinstall --no-deps "$(git_url python "$1/repository")#subdirectory=clients/python"
  prints_the_readme_output python "a git URL" env/bin/python example.py
}

check_go() {
  (cd clients/go && go test -count=1 -v . | grep -v '^=== ')
  cp -R clients/go "$1/module"
  mkdir "$1/app"
  cd "$1/app"
  blocks "$root/clients/go/README.md" go | aimed >main.go
  go mod init app.invalid/example
  go mod edit -replace "s3gnd.invalid/s3gnd=$1/module"
  go mod tidy
  prints_the_readme_output go "a copy of the module" go run .
  go mod vendor
  rm -rf "$1/module"
  carries_the_licence vendor/s3gnd.invalid/s3gnd/LICENSE
  go list -deps . >/dev/null
}

check_typescript() {
  # Packing builds dist/, which the tests import.
  (cd clients/typescript && npm pack --silent --pack-destination "$1" >/dev/null && npm test --silent)
  cd "$1"
  blocks "$root/clients/typescript/README.md" js | aimed >example.mjs
  echo '{"private": true}' >package.json
  npm install --silent --prefer-offline --no-audit --no-fund ./s3gnd-*.tgz
  carries_the_licence node_modules/s3gnd/LICENSE
  prints_the_readme_output typescript "a tarball" node example.mjs
}

# Runs docs/grpcurl.md as one script. A "# has:" line checks the output since the previous group of such lines.
check_grpcurl() {
  local page=$root/docs/grpcurl.md service methods method count=0
  cd "$1"
  blocks "$page" sh | aimed | awk -v quote="'" '
    BEGIN { print "set -euo pipefail; exec 3>&1 >output" }
    /^# has: / { print "has " quote substr($0, 8) quote; checked = 1; next }
    checked { print "exec >output"; checked = 0 }
    { print }' >recipes.sh
  has() { grep -qF -- "$1" output || { cat output && echo "docs/grpcurl.md: the output lacks $1" && false; } >&3; }
  export -f has
  bash recipes.sh
  for service in $(grpcurl -plaintext "$open_server" list | grep '^s3gnd\.'); do
    methods=$(grpcurl -plaintext "$open_server" list "$service")
    for method in $methods; do
      grep -qF "$service/${method##*.}" recipes.sh || fail "docs/grpcurl.md has no recipe for $method"
      count=$((count + 1))
    done
  done
  ((count > 0)) || fail "reflection lists no RPC"
  echo "docs/grpcurl.md runs, and calls all $count RPCs."
}
