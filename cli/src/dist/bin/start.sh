# shellcheck shell=sh disable=SC2154,SC2086,SC3013
# Starts the JVM. A launcher reads this after it has set three folders: $home holds conf/, $lib the
# jars, and $cache the class-data archives (none are used if it is empty).

refuse() {
  printf 'lampi: %s\n' "$1" >&2
  exit 2
}

# Sets $java, $jdk and $feature. Asking Java itself would cost a whole start, so that comes last.
find_java() {
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    refuse "running needs Java 17 or later, and there is no java in ${JAVA_HOME:-PATH}"
  jdk=${JAVA_HOME:-$(readlink -f "$java")}
  jdk=${jdk%/bin/java}
  [ -f "$jdk/release" ] ||
    jdk=$("$java" -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p')
  feature=17
  if [ -f "$jdk/release" ]; then
    while IFS='="' read -r key _ value _; do
      [ "$key" = JAVA_VERSION ] && feature=${value%%[!0-9]*}
    done <"$jdk/release"
  fi
  [ "$feature" -ge 17 ] || refuse "running needs Java 17 or later, and $java is older"
}

# Sets $jars to the class path of a folder. Java opens each jar in turn until it finds a resource,
# so our own come first.
list_jars() {
  jars=
  for jar in "$1"/*.jar; do
    case ${jar##*/} in
      lampi-*) jars=$jar:$jars ;;
      *) jars=$jars$jar: ;;
    esac
  done
  jars=${jars%:}
}

# Before Java 24, a jar is not archived if its real path needs escapes in a URL (JDK-8339460), as a
# space does. So Java is shown copies of such jars, through a link that then turns to the originals.
show_copies() {
  [ "$feature" -lt 24 ] || return
  case $lib in *[!A-Za-z0-9/._-]*) ;; *) return ;; esac
  copies=$(mktemp -d) && cp -p "$lib"/*.jar "$copies" && ln -s "$copies" "$draft.lib" &&
    list_jars "$draft.lib"
}

# Notes the classes that a training run loads, and archives them. An empty archive marks a failure.
make_archive() {
  { mkdir -p "$cache" && [ -w "$cache" ]; } || return
  [ -t 3 ] && echo "lampi: preparing for quick starts (once for each Java)" >&3
  find "$cache" -name 'classes-*' -mtime +30 -exec rm -f {} +
  draft=$archive.$$
  copies=
  trap 'rm -rf "$draft" "$draft.list" "$draft.lib" "$copies"; exit 130' INT TERM HUP
  show_copies
  LAMPI_CONFIG='' "$java" "@$home/conf/jvm.options" $options "-Dlampi.home=$home" \
    -XX:+UseParallelGC -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$draft.list" \
    -cp "$jars" lampi.cli.ClassArchiveTraining
  "$java" "@$home/conf/jvm.options" $options -Xshare:dump "-XX:SharedClassListFile=$draft.list" \
    "-XX:SharedArchiveFile=$draft" -cp "$jars" || { rm -f "$draft" && touch "$draft"; }
  [ -h "$draft.lib" ] && ln -sfn "$lib" "$draft.lib"
  mv -f "$draft" "$archive"
  rm -rf "$draft.list" "$copies"
  trap - INT TERM HUP
}

# On a few cores the serial collector is the faster one, above all on long lists, and it leaves a core
# to the JVM's compiler. After a full collection it makes room for three times the live data.
choose_collector() {
  cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null)
  if [ "${cores:-1}" -gt 4 ]; then
    options="$options -XX:+UseParallelGC"
  else
    options="$options -XX:+UseSerialGC -XX:SurvivorRatio=4"
    options="$options -XX:MinHeapFreeRatio=66 -XX:MaxHeapFreeRatio=100"
  fi
}

find_java
list_jars "$lib"
classes=$jars

# Java reads arguments and file names by the locale, and under C it would lose every λ.
case ${LC_ALL:-${LC_CTYPE:-$LANG}} in
  *.[Uu][Tt][Ff]* | C | POSIX | '') export LC_ALL=C.UTF-8 ;;
esac

options=
[ "$feature" -ge 22 ] && options="--enable-native-access=ALL-UNNAMED"
[ "$feature" -ge 23 ] && options="$options --sun-misc-unsafe-memory-access=allow"
# The second compiler slows a short command down, so these do without it or call on it even later.
kind=${1-}
case "$*" in check*strong* | check*weak* | check*expansion* | check*--expect*) kind=states ;; esac
case $kind in
  check | cluster | encode | tree) options="$options -XX:TieredStopAtLevel=1" ;;
  reduce | states | trace | verify)
    options="$options -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=20000"
    options="$options -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=400000"
    ;;
esac

set -- lampi.cli.Main "$@"
if [ -n "$cache" ]; then
  # An archive suits one Java and one class path, so that and the sizes and dates make its name.
  # The first stat is that of GNU and BusyBox, and the second that of macOS and the BSDs.
  stamps=$(stat -L -c '%n %s %Y' "$jdk/lib/modules" "$lib"/*.jar 2>/dev/null)
  [ -n "$stamps" ] || stamps=$(stat -L -f '%N %z %m' "$jdk/lib/modules" "$lib"/*.jar 2>/dev/null)
  key=$(printf '%s\n' "$classes" "$stamps" | cksum)
  archive=$cache/classes-${key%% *}.jsa
  [ -e "$archive" ] || make_archive 3>&2 </dev/null >/dev/null 2>&1
  [ -s "$archive" ] && set -- "-XX:SharedArchiveFile=$archive" "$@"
fi

case " $JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS " in
  *UseG1GC* | *UseSerialGC* | *UseZGC* | *UseShenandoahGC* | *UseEpsilonGC* | *UseParallelGC*) ;;
  *) choose_collector ;;
esac
# A growing heap is much cheaper in large pages. Only Linux knows the option.
[ -d /sys/kernel/mm/transparent_hugepage ] && options="$options -XX:+UseTransparentHugePages"
[ -t 2 ] && [ "$TERM" != dumb ] && options="$options -Dlampi.terminal=true"

set -f
exec "$java" "@$home/conf/jvm.options" $options "-Dlampi.home=$home" $JAVA_OPTS -cp "$classes" "$@"
