# shellcheck shell=bash
# Builds and runs a program of this checkout. Source this file from bash, and call:
#
#   meshwright_build NAME MODULE [MODULE...]   builds the first module, unless nothing has changed
#   meshwright_run [JAVA ARGUMENT...]          runs Java on what was built
#
# The Maven profile NAME gathers the jars in MODULE/target/NAME/lib. The further modules are those
# that it needs besides the library.

meshwright_root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
meshwright_java=${JAVA_HOME:+$JAVA_HOME/bin/}java

meshwright_fail() {
  echo "$1" >&2
  exit 1
}

meshwright_is_current() (
  cd "$meshwright_root" || exit
  inputs=(pom.xml)
  for module in dsl-api compiler runtime processor "$@"; do
    inputs+=("$module/pom.xml" "$module/src/main")
  done
  inputs+=(runtime/src/vector)
  # Folders count too, because removing a file changes only its folder.
  [[ -f $meshwright_built/stamp && -z $(find "${inputs[@]}" -newer "$meshwright_built/stamp") ]]
)

meshwright_build() {
  local name=$1
  shift
  meshwright_built=$meshwright_root/$1/target/$name
  command -v "$meshwright_java" >/dev/null ||
    meshwright_fail "Cannot find $meshwright_java. Install JDK 17 or later, or set JAVA_HOME."
  # In the C locale Java cannot open a file whose name is not ASCII.
  [[ $(locale charmap 2>/dev/null) != ANSI_X3.4-1968 ]] || export LC_ALL=C.UTF-8
  meshwright_is_current "$@" && return
  (
    cd "$meshwright_root" || exit
    # All programs share the library's build folders, so they share one lock.
    if command -v flock >/dev/null; then
      exec 9<pom.xml
      flock 9
      meshwright_is_current "$@" && exit
    fi
    command -v mvn >/dev/null || meshwright_fail "The build needs Maven, and mvn is not on the PATH."
    echo "Building bin/$name with Maven..." >&2
    rm -rf "$meshwright_built"
    mkdir -p "$meshwright_built"
    touch "$meshwright_built/started"
    if ! mvn -B -q "-P$name" -pl "$1" -am -Dmaven.test.skip=true package \
      >"$meshwright_built/build.log" 2>&1; then
      cat "$meshwright_built/build.log" >&2
      meshwright_fail "The build failed. It needs JDK 17 or later, and access to Maven Central."
    fi
    # The stamp has the time of the start, so an edit during the build is not missed.
    mv "$meshwright_built/started" "$meshwright_built/stamp"
  )
}

meshwright_run() (
  # No option stops Java from announcing the Vector API, so that one line is taken out.
  local notice='WARNING: Using incubator modules: jdk.incubator.vector'
  set -o pipefail
  exec 3>&1
  # JDK 17 does not know the option that keeps later ones quiet about LWJGL's use of Unsafe.
  # shellcheck disable=SC2086
  "$meshwright_java" -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow \
    --enable-native-access=ALL-UNNAMED --add-modules=jdk.incubator.vector \
    -Djava.awt.headless=true ${JAVA_OPTS:-} -cp "$meshwright_built/lib/*" "$@" 2>&1 >&3 3>&- |
    { grep --line-buffered -avxF "$notice" >&2 || true; }
)
