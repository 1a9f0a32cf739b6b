#!/bin/sh
# Builds the release archive and the Debian package for the machine that it runs on.
set -eu

usage() {
    echo "usage: packaging/build.sh [--binary FILE] [--out FOLDER]"
    echo "  --binary FILE   package this xamlet, and build none"
    echo "  --out FOLDER    where the packages go; target/packages by default"
}

root=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
binary=
out=$target/packages
while [ $# -gt 0 ]; do
    case $1,$# in
    --help,*) usage; exit 0 ;;
    *,1) usage >&2; exit 2 ;;
    --binary,*) binary=$2 ;;
    --out,*) out=$2 ;;
    *) usage >&2; exit 2 ;;
    esac
    shift 2
done

if [ -z "$binary" ]; then
    cargo build --release --locked --manifest-path "$root/Cargo.toml" --bin xamlet
    binary=$target/release/xamlet
fi

umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out"

# Both packages hold this tree: the archive as it is, and the .deb under /usr.
tree=$work/tree
share=$tree/share
install -D -m 755 "$binary" "$tree/bin/xamlet"
if command -v strip >/dev/null; then
    strip "$tree/bin/xamlet"
fi
version=$("$tree/bin/xamlet" --version | cut -d ' ' -f 2)
install -D -m 644 "$root/packaging/xamlet.desktop" "$share/applications/xamlet.desktop"
install -D -m 644 "$root/packaging/xamlet-mime.xml" "$share/mime/packages/xamlet.xml"
for side in 32 48 64 128 256; do
    icons=$share/icons/hicolor/${side}x$side/apps
    mkdir -p "$icons"
    scale=$(LC_ALL=C awk "BEGIN { print $side / 128 }")
    "$tree/bin/xamlet" render "$root/assets/icon.xaml" --scale "$scale" -o "$icons/xamlet.png" >/dev/null
done
mkdir -p "$share/doc/xamlet"
cp -R "$root/README.md" "$root/docs" "$share/doc/xamlet"
cat "$root"/LICENSE* >"$share/doc/xamlet/copyright"
chmod -R u=rwX,go=rX "$tree"

name=xamlet-$version-linux-$(uname -m)
cp -R "$tree" "$work/$name"
tar -C "$work" --owner=0 --group=0 --sort=name -czf "$out/$name.tar.gz" "$name"
echo "$out/$name.tar.gz"

if ! command -v dpkg-deb >/dev/null; then
    echo "There is no dpkg-deb here, so no .deb was built." >&2
    exit 0
fi
architecture=$(dpkg --print-architecture)
glibc=$(grep -aoE 'GLIBC_[0-9]+(\.[0-9]+)+' "$binary" | cut -d _ -f 2 | sort -V | tail -n 1)
mkdir -p "$work/deb/DEBIAN"
sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$architecture/" -e "s/@GLIBC@/$glibc/" \
    -e "s/@SIZE@/$(du -sk "$tree" | cut -f 1)/" "$root/packaging/control" >"$work/deb/DEBIAN/control"
mv "$tree" "$work/deb/usr"
deb=$out/xamlet_${version}_$architecture.deb
dpkg-deb --root-owner-group -Zgzip --build "$work/deb" "$deb" >/dev/null
echo "$deb"
