# shellcheck shell=bash
# Builds the server once for each state of the sources. Needs ROOT and tools.sh.
#
# Each build is unpacked into a folder of its own under target/run, named by a checksum of the sources and never
# changed afterwards, so a rebuild leaves a running server's jars alone.

BUILDS=$ROOT/target/run

modules() { sed -n 's:.*<module>\(.*\)</module>.*:\1:p' "$ROOT/pom.xml"; }

# One line for each file that goes into the server: checksum, size, path.
list_sources() (
  cd "$ROOT" || exit
  # shellcheck disable=SC2046 # One module a word.
  find pom.xml $(modules) \( -name target -o -name node_modules -o -name __pycache__ -o -name '.*' -o -path '*/src/test' \
    -o -name e2e -o -name test-results -o -name playwright-report \) -prune -o -type f -exec cksum {} + | LC_ALL=C sort -k 3
)

# Making a link is atomic, and its target says who holds the lock.
lock_builds() {
  local holder told=''
  mkdir -p "$BUILDS" 2>/dev/null || true
  [[ -w $BUILDS ]] || fail "Cannot write to $BUILDS. Build in a clone that you own."
  until ln -s $$ "$BUILDS/lock" 2>/dev/null; do
    holder=$(readlink "$BUILDS/lock") || continue
    if ! is_alive "$holder"; then
      [[ $(readlink "$BUILDS/lock") == "$holder" ]] && rm -f "$BUILDS/lock"
      continue
    fi
    [[ -n $told ]] || say "Waiting for the build in process $holder (if that is no build, remove $BUILDS/lock)..."
    told=yes
    sleep 0.5
  done
  trap unlock_builds EXIT
}

unlock_builds() {
  rm -f "$BUILDS/lock"
  trap - EXIT
}

is_alive() { kill -0 "$1" 2>/dev/null || ps -p "$1" >/dev/null 2>&1; }

# Maven goes by timestamps and keeps the output of deleted files, so a changed module starts from nothing.
forget_output() {
  rm -rf "$ROOT/$1"/target/{classes,test-classes,maven-status} "$ROOT/$1"/target/*.jar
}

# "npm ci" empties node_modules first, which is slow and would pull the floor from under a running test.
page_packages_are_current() {
  [[ $ROOT/frontend/node_modules/.package-lock.json -nt $ROOT/frontend/package-lock.json ]]
}

# Sets BUILD to the folder of a build of the current sources, and marks it as in use by this process.
ensure_build() {
  local sources
  sources=$(list_sources)
  if ! claim_build "$sources"; then
    lock_builds
    sources=$(list_sources)
    if ! claim_build "$sources"; then
      is_compiled "$sources" || compile "$sources"
      unpack
      claim_build "$sources"
      remove_unused_builds
    fi
    unlock_builds
  fi
}

claim_build() {
  local sum
  # A cache of classes fits one JDK alone, and an update keeps its path.
  sum=$(cksum <<<"$JAVA_HOME $(<"$JAVA_HOME/release") $1")
  BUILD=$BUILDS/build-${sum// /-}
  [[ -f $BUILD/quarterdeck.jar ]] || return 1
  # Someone who may only read the clone can still run it.
  { : >"$BUILD/users/$$"; } 2>/dev/null || true
}

# True after ./check or ./package, unless someone has run Maven since.
is_compiled() {
  local jar=$ROOT/app/target/quarterdeck.jar
  [[ -f $jar && $BUILDS/compiled -nt $jar && $(<"$BUILDS/compiled") == "$1" ]]
}

# Takes the list of sources, then any flags for Maven.
compile() {
  local module changed log=$BUILDS/build.log flags=(-Dmaven.test.skip=true "${@:2}")
  if ! provide maven node python bubblewrap; then
    [[ " ${MISSING[*]} " != *" maven "* && " ${MISSING[*]} " != *" node "* ]] || exit 1
    say "Going on without: chat works, but running code does not."
  fi
  touch "$BUILDS/compiled"
  changed=$(LC_ALL=C sort "$BUILDS/compiled" - <<<"$1" | uniq -u | cut -d ' ' -f 3-)
  for module in $(modules); do
    if grep -q "^$module/" <<<"$changed"; then
      forget_output "$module"
    elif [[ $module == frontend && -f $ROOT/frontend/target/classes/static/index.html ]]; then
      flags+=(-Dnpm.install.skip=true -Dnpm.build.skip=true)
    fi
  done
  if page_packages_are_current; then
    flags+=(-Dnpm.install.skip=true)
  fi
  # If this build fails, what it leaves of the changed modules matches neither the old sources nor the new.
  LC_ALL=C sort "$BUILDS/compiled" - <<<"$1" | uniq -d >"$BUILDS/unchanged"
  for module in $(modules); do
    if grep -q "^$module/" <<<"$changed"; then echo "0 0 $module/"; fi
  done | cat "$BUILDS/unchanged" - >"$BUILDS/compiled"

  say "Building Quarterdeck. The first build downloads its libraries and takes a few minutes."
  if ! (cd "$ROOT" && mvn -B "${flags[@]}" package </dev/null 2>&1) | tee "$log" | show_progress; then
    { grep -E 'ERROR|WARNING.*\.java:|npm (error|ERR)' "$log" || tail -n 30 "$log"; } | sed -n 1,30p >&2
    fail "The build failed. Its whole output is in $log."
  fi
  printf '%s\n' "$1" >"$BUILDS/compiled"
}

show_progress() {
  local line downloads=0 module='Building ([^ ]+) .*(\[[0-9]+/[0-9]+\])'
  while IFS= read -r line; do
    if [[ $line =~ $module ]]; then
      say "  ${BASH_REMATCH[2]} ${BASH_REMATCH[1]}"
    elif [[ $line == *"Downloaded from"* ]] && ((++downloads % 100 == 0)); then
      say "        $downloads files downloaded"
    fi
  done
}

# Classes load faster from plain jars than from jars inside a jar.
unpack() {
  local draft=$BUILDS/draft
  rm -rf "$draft" "$BUILD"
  "$JAVA_HOME/bin/java" -Djarmode=tools -jar "$ROOT/app/target/quarterdeck.jar" extract --destination "$draft" >&2
  mkdir "$draft/users"
  mv "$draft" "$BUILD"
}

remove_unused_builds() {
  local build user
  for build in "$BUILDS"/build-*; do
    for user in "$build"/users/*; do
      if is_alive "${user##*/}"; then continue 2; fi
    done
    rm -rf "$build"
  done
}
