# shellcheck shell=sh
# Shared by the project's scripts, which set $root first. Points JAVA_HOME at a JDK 25 or later, or exits.

fail() {
  echo "polyheap: $1" >&2
  exit 2
}

is_jdk25() {
  [ -x "$1/bin/javac" ] && [ -f "$1/release" ] || return 1
  while IFS= read -r line; do
    case $line in
      JAVA_VERSION=\"2[5-9]* | JAVA_VERSION=\"[3-9][0-9]*) return 0 ;;
    esac
  done <"$1/release"
  return 1
}

find_jdk() {
  on_path=$(command -v javac || true)
  [ -z "$on_path" ] || on_path=$(readlink -f "$on_path")
  for home in "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if is_jdk25 "$home"; then
      echo "$home"
      return
    fi
  done
}

# is_stale FILE MODULE...: whether FILE is missing, or older than one of the modules' sources.
is_stale() {
  built=$1
  shift
  [ -f "$built" ] || return 0
  for module; do
    shift
    set -- "$@" "${root:?}/$module/pom.xml" "$root/$module/src/main"
  done
  [ -n "$(find "$root/pom.xml" "$@" -newer "$built")" ]
}

# build FILE MAVEN_ARGUMENT...: builds without tests, and shows Maven's output only if it fails.
build() {
  built=$1
  shift
  command -v mvn >/dev/null || fail "the first run needs Maven: install it (apt install maven, or brew install maven)"
  echo "polyheap: building, which happens once" >&2
  if ! log=$(cd "$root" && POLYHEAP_HOST_ONLY=1 mvn -B -q -Dmaven.test.skip=true -Dmaven.javadoc.skip=true \
    -Dmaven.source.skip=true package "$@" 2>&1 </dev/null); then
    echo "$log" >&2
    fail "the build failed"
  fi
  touch "$built"
}

is_jdk25 "${JAVA_HOME:-}" || JAVA_HOME=$(find_jdk)
[ -n "$JAVA_HOME" ] || fail "no JDK 25 was found: install one (such as temurin-25-jdk or openjdk-25-jdk), or set JAVA_HOME to it"
export JAVA_HOME
