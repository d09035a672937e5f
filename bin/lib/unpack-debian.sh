# shellcheck shell=bash
# Usage: source unpack-debian.sh FOLDER CODENAME WHAT PACKAGE...
#
# Exits if FOLDER exists. Otherwise unpacks the packages, and the dependencies that the system lacks,
# into $work/root, which the caller renames to $folder. It needs no root and changes nothing else.
# "${apt[@]}" runs apt-get with the same private state.

folder=$1
codename=$2
what=$3
packages=("${@:4}")
work=$folder.partial

mkdir -p "$(dirname "$folder")"
exec 9>"$folder.lock"
flock 9
[[ -d $folder ]] && exit 0

echo "Fetching $what into $folder" >&2
rm -rf "$work"
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{lists/partial,cache/archives/partial,root}

# The system's sources, keys and proxy stay in force. Its hooks do not: they write to the system.
cat >"$work/apt.conf" <<CONF
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Install::Pre-Invoke;
#clear APT::Install::Post-Invoke-Success;
#clear AptCli::Hooks;
Acquire::Languages "none";
Acquire::Retries "3";
APT::Sandbox::User "$(id -un 2>/dev/null || echo root)";
Debug::NoLocking "true";
CONF
apt=(apt-get -c "$work/apt.conf" -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache"
  -o "Dir::State::extended_states=$work/extended_states" -o "Dir::Log=$work")
release=()

# Debian 12's own lavapipe has no mesh shaders; the one in its backports has.
if [[ $codename == bookworm ]]; then
  # apt lists the entries of both source formats in one form.
  # shellcheck disable=SC2016
  entries=$("${apt[@]}" indextargets --no-release-info \
    --format '$(RELEASE) $(COMPONENT) $(REPO_URI)' 'Identifier: Packages' | sort -u)
  if ! grep -q '^bookworm-backports main ' <<<"$entries"; then
    list=
    eval "$(apt-config shell list Dir::Etc::sourcelist/f)"
    keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    signer=
    [[ -r $keyring ]] && signer="[signed-by=$keyring]"
    {
      [[ -r $list ]] && cat "$list"
      echo
      awk -v signer="$signer" '$1 ~ /^(bookworm|(old)+stable)$/ && $2 == "main" {
        print "deb", signer, $3, "bookworm-backports main" }' <<<"$entries"
    } >"$work/sources.list"
    apt+=(-o "Dir::Etc::sourcelist=$work/sources.list")
  fi
  release=(-t bookworm-backports)
fi

# A source that has nothing to do with these packages may fail; the download has the last word.
"${apt[@]}" -q update >"$work/log" 2>&1 9>&- || true
if ! "${apt[@]}" -q -y --download-only --reinstall --no-install-recommends "${release[@]}" \
  install "${packages[@]}" >>"$work/log" 2>&1 9>&-; then
  tail -n 20 "$work/log" >&2
  echo "apt could not download ${packages[*]}. Check the network and apt's sources." >&2
  exit 1
fi

for deb in "$work"/cache/archives/*.deb; do
  # A C library on LD_LIBRARY_PATH that does not match the system's loader breaks every program.
  [[ $(basename "$deb") == libc6_* ]] || dpkg-deb -x "$deb" "$work/root"
done
# Debian 12 still has some libraries, such as expat, in /lib.
if [[ -d $work/root/lib ]]; then
  cp -a "$work/root/lib/." "$work/root/usr/lib/"
  rm -r "${work:?}/root/lib"
fi
