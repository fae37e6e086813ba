#!/bin/sh
# Keeps a zfs-fuse daemon alive until standard input closes, which happens even if the test is killed.
# It runs under the machine-wide lock. Arguments: an empty folder, and the prefix of the pools that are ours.
folder=$1
prefix=$2
trap '' HUP INT PIPE

if zpool list >/dev/null 2>&1; then
  echo "a ZFS daemon or module that these tests did not start is running" >&2
  exit 1
fi
# A new daemon would import whatever the cache file lists. An empty list takes a few bytes.
if [ "$(stat -c %s /var/lib/zfs/zpool.cache 2>/dev/null || echo 0)" -gt 64 ]; then
  echo "/var/lib/zfs/zpool.cache lists pools that these tests did not make" >&2
  exit 1
fi

zfs-fuse --no-daemon --no-kstat-mount </dev/null >"$folder/daemon.log" 2>&1 &
daemon=$!

clean_up() {
  for pool in $(timeout 20 zpool list -H -o name 2>/dev/null | grep "^$prefix"); do
    for _ in 1 2 3 4 5; do
      timeout 20 zpool destroy -f "$pool" && break
      sleep 1
    done
  done
  kill "$daemon" 2>/dev/null
  for _ in $(seq 200); do
    kill -0 "$daemon" 2>/dev/null || break
    sleep 0.1
  done
  kill -KILL "$daemon" 2>/dev/null
  wait "$daemon"
  grep -o " $folder/[^ ]* fuse" /proc/mounts | while read -r mount _; do umount -l "$mount"; done
  rm -rf "$folder"
}
trap clean_up EXIT
trap 'exit 1' TERM

until zpool list >/dev/null 2>&1; do
  tries=$((${tries:-0} + 1))
  if [ "$tries" -gt 300 ] || ! kill -0 "$daemon" 2>/dev/null; then
    echo "zfs-fuse did not start: $(cat "$folder/daemon.log")" >&2
    exit 1
  fi
  sleep 0.1
done
echo ready
read -r _
exit 0
