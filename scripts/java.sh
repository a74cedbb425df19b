# shellcheck shell=bash
# Chooses the JVM's flags, and keeps a cache of classes beside each build, which halves the time to start.
# Needs BUILD, JAVA_HOME, tools.sh and build.sh.

# Sets JAVA_FLAGS.
choose_java_flags() {
  # The JVM would begin with a 64th of the machine's memory, fill it before it first collects, and never give it back.
  JAVA_FLAGS=(--enable-native-access=ALL-UNNAMED -Xms32m -XX:G1PeriodicGCInterval=60000)
  # Much of a message's path runs once a message, and would be interpreted for the first few hundred. So the quick
  # compiler takes a method at a tenth of the usual count, and holds back less while its queue is long.
  JAVA_FLAGS+=(-XX:Tier0InvokeNotifyFreqLog=4 -XX:Tier3InvocationThreshold=20 -XX:Tier3MinInvocationThreshold=10
    -XX:Tier3CompileThreshold=200 -XX:Tier3LoadFeedback=100)
  # glibc keeps the memory that the compilers have freed.
  if [[ $OSTYPE == linux-gnu* ]] && ((JAVA_RELEASE >= 25)); then
    JAVA_FLAGS+=(-XX:TrimNativeHeapInterval=5000)
  fi
  [[ ${QUARTERDECK_CLASS_CACHE:-} != off ]] || return 0
  local cache=$BUILD/classes.cache write=-XX:ArchiveClassesAtExit read=-XX:SharedArchiveFile quiet='cds*=off'
  if ((JAVA_RELEASE >= 25)); then
    write=-XX:AOTCacheOutput read=-XX:AOTCache quiet='cds*=off,aot*=off'
  fi
  [[ -e $cache || ! -w $BUILD ]] || make_class_cache "$cache" "$write"
  # A JVM that cannot use the cache, as with an agent or a flight recording, starts without it and need not say so.
  [[ ! -s $cache ]] || JAVA_FLAGS+=("$read=$cache" "-Xlog:$quiet")
}

# If it fails, an empty file spares later starts the attempt.
make_class_cache() {
  local cache=$1 write=$2 log=$BUILDS/class-cache.log
  lock_builds
  if [[ ! -e $cache ]]; then
    say "Preparing quick starts, once for this build..."
    if rehearse "$write=$cache.part" >"$log" 2>&1 && [[ -s $cache.part ]]; then
      mv "$cache.part" "$cache"
    else
      say "That failed, so this build starts more slowly. The reason is in $log; to try again, delete $cache."
      touch "$cache"
    fi
    rm -f "$cache".part*
  fi
  unlock_builds
}

# A JVM that is asked to end first writes its cache, through a second JVM, which takes many seconds.
# So both get a process group of their own, and Ctrl+C kills that.
rehearse() {
  local scratch group status=0
  scratch=$(mktemp -d) || return
  set -m
  # The cache is for every later start, whatever its options, and holds no machine code, as the processor may change.
  JAVA_TOOL_OPTIONS='' JDK_JAVA_OPTIONS='' "$JAVA_HOME/bin/java" "${JAVA_FLAGS[@]}" "$1" "-Djava.io.tmpdir=$scratch" \
    -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching \
    -cp "$BUILD/quarterdeck.jar" dev.quarterdeck.app.Rehearsal </dev/null &
  group=$!
  set +m
  trap 'kill -KILL -- "-$group"; rm -rf "$scratch"; exit 130' INT TERM HUP
  wait "$group" || status=$?
  trap - INT TERM HUP
  rm -rf "$scratch"
  return $status
}
