# shellcheck shell=bash
# Finds the tools that ./run and ./check need, and installs them when root. Written for bash 3.2.

# Maven takes the home folder from the user database, where a service account has none.
if ! (unset HOME && [[ -w ~ ]]) && [[ -w ${HOME:-} && $HOME != *' '* ]]; then
  export MAVEN_OPTS="-Duser.home=$HOME ${MAVEN_OPTS:-}"
fi

say() { printf '%s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Sets JAVA_HOME and JAVA_RELEASE to the newest JDK of 21 or more. Reading "release" files spares starting each JVM.
find_jdk() {
  local home line best=20 found='' on_path=''
  if has javac; then
    on_path=$(resolve_links "$(command -v javac)")
  fi
  for home in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
    [[ -x $home/bin/javac && -r $home/release ]] || continue
    while IFS= read -r line || [[ -n $line ]]; do
      if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] > best)); then
        best=${BASH_REMATCH[1]} found=$home
      fi
    done <"$home/release"
  done
  [[ -n $found ]] && export JAVA_HOME=$found JAVA_RELEASE=$best
}

resolve_links() {
  local path=$1 target
  while [[ -L $path ]]; do
    target=$(readlink "$path")
    [[ $target == /* ]] && path=$target || path=${path%/*}/$target
  done
  printf '%s' "$path"
}

find_chromium() {
  has chromium || has chromium-browser || has google-chrome || [[ -d "/Applications/Google Chrome.app" ]]
}

# The places in which the tests' TestPostgres looks.
find_postgresql() {
  local initdb
  for initdb in /usr/lib/postgresql/*/bin/initdb {/opt/homebrew,/usr/local}/opt/postgresql*/bin/initdb; do
    [[ ! -x $initdb ]] || return 0
  done
  has initdb
}

# Debian's package would create a cluster and start it. The tests make their own.
forgo_system_cluster() {
  [[ -d /etc/postgresql-common ]] ||
    { mkdir -p /etc/postgresql-common/createcluster.d &&
      echo 'create_main_cluster = false' >/etc/postgresql-common/createcluster.d/quarterdeck.conf; }
}

# Debian's package would start nginx on port 80, now and at every boot. The tests start their own.
install_idle_nginx() (
  policy=/usr/sbin/policy-rc.d
  if [[ ! -e $policy ]]; then
    trap 'rm -f "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' >"$policy" && chmod +x "$policy" || exit
  fi
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends nginx && update-rc.d nginx disable
)

is_present() {
  case $1 in
    jdk) find_jdk ;;
    maven) has mvn ;;
    node) has npm && node -e 'const [a, b] = process.versions.node.split(".").map(Number); process.exit(a * 100 + b >= 2019 ? 0 : 1)' 2>/dev/null ;;
    python) python3 -c 'import ensurepip, venv' 2>/dev/null ;;
    bubblewrap) [[ $OSTYPE != linux* ]] || has bwrap ;;
    # For the tests, which start an engine of their own. Only root can, so nobody else needs it.
    docker) [[ $OSTYPE != linux* ]] || ((EUID != 0)) || { has dockerd && has docker; } ;;
    postgresql) find_postgresql ;;
    nginx) has nginx || [[ -x /usr/sbin/nginx ]] ;;
    chromium) find_chromium ;;
    # It only makes the browser tests quicker, so it counts as missing only where it can be installed.
    chromium-headless-shell) has "$1" || ((EUID != 0)) || ! apt-cache show "$1" >/dev/null 2>&1 ;;
    shellcheck) has shellcheck ;;
  esac
}

describe() {
  case $1 in
    jdk) echo "a JDK of version 21 or newer" ;;
    node) echo "Node.js 20.19 or newer with npm" ;;
    python) echo "Python 3 with venv" ;;
    *) echo "$1" ;;
  esac
}

# Prints a tool's packages under a package manager; nothing if the distribution has none that would do.
packages() {
  case $1:$2 in
    apt-get:jdk) apt-cache search --names-only '^openjdk-[0-9]+-jdk-headless$' | awk -F'[- ]' '$2 >= 21 && $2 > v { v = $2 } END { if (v) print "openjdk-" v "-jdk-headless" }' ;;
    apt-get:python) echo python3 python3-venv ;;
    # Its recommended packages change the machine (AppArmor, cgroup mounts), and a private engine needs none of them.
    apt-get:docker) echo docker.io --no-install-recommends ;;
    dnf:docker) echo moby-engine ;;
    dnf:postgresql) echo postgresql-server ;;
    brew:postgresql) echo postgresql@17 ;;
    dnf:jdk) echo java-latest-openjdk-devel ;;
    dnf:shellcheck) echo ShellCheck ;;
    pacman:jdk) echo jdk-openjdk ;;
    apk:jdk) echo openjdk21-jdk ;;
    brew:jdk) echo openjdk ;;
    brew:node) echo node ;;
    brew:chromium) echo google-chrome ;;
    pacman:python | brew:python) echo python ;;
    *:python) echo python3 ;;
    *:node) echo nodejs npm ;;
    *) echo "$2" ;;
  esac
}

# Prints the one command that installs these tools, if there is one.
install_command() {
  local manager tool names=''
  for manager in apt-get dnf pacman apk brew ''; do
    has "$manager" && break
  done
  [[ -n $manager ]] || return 0
  for tool; do
    tool=$(packages "$manager" "$tool")
    names+=${tool:+ $tool}
  done
  [[ -n $names ]] || return 0
  case $manager in
    apt-get | dnf) echo "$manager install -y$names" ;;
    pacman) echo "pacman -S --needed --noconfirm$names" ;;
    apk) echo "apk add$names" ;;
    brew) echo "brew install$names" ;;
  esac
}

# Makes sure of these tools. If it cannot, it says what to type, leaves them in MISSING and fails.
provide() {
  local tool command
  find_missing "$@" && return
  if ((EUID == 0)) && ! has brew; then
    say "Installing ${MISSING[*]}..."
    if has apt-get; then
      apt-get update -qq >&2 || say "The package lists could not be updated; trying the old ones."
      [[ " ${MISSING[*]} " != *" postgresql "* ]] || forgo_system_cluster
      [[ " ${MISSING[*]} " != *" nginx "* ]] || install_idle_nginx </dev/null >&2 || say "nginx could not be installed."
    fi
    command=$(install_command "${MISSING[@]}")
    DEBIAN_FRONTEND=noninteractive sh -c "$command" </dev/null >&2 || say "That failed: $command"
    hash -r
    find_missing "$@" && return
    command=''
  else
    command=$(install_command "${MISSING[@]}")
  fi
  for tool in "${MISSING[@]}"; do
    say "Missing: $(describe "$tool")."
    case $tool in
      jdk) say "  If your distribution has none, unpack one from https://adoptium.net and set JAVA_HOME to it." ;;
      node) say "  If your distribution's is older, take one from https://nodejs.org." ;;
    esac
  done
  case $command in
    '') ;;
    brew*) say "To install, type: $command" ;;
    *) say "To install, type: sudo $command" ;;
  esac
  return 1
}

find_missing() {
  local tool
  MISSING=()
  for tool; do
    is_present "$tool" || MISSING+=("$tool")
  done
  ((${#MISSING[@]} == 0))
}
