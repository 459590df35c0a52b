#!/usr/bin/env bash
# Checks that a cluster which loses packets gives the same result as one JVM.
set -euo pipefail

usage() {
  cat <<'END'
Usage: deploy/lossy-cluster.sh [PERCENT [OPTION]...]

Starts a server, a bs and a user node with TLS, each in a network namespace of its own, and drops
PERCENT of the TCP packets between them (default 2). Then compares a run's digest with one JVM's.
The OPTIONs choose the scenario, as for `phycache run` (default: --set duration=30s). Keep it
short: TCP takes about 200 ms to replace a lost packet.

Needs Linux, root, iproute2 and nftables.
Exit status: 0 if packets were dropped and the digests agree, 2 for bad usage, and otherwise 1.
END
}

fail() {
  echo "lossy-cluster: $1" >&2
  exit "${2:-1}"
}

case ${1:-} in -h | --help) usage && exit ;; esac
percent=${1:-2}
[[ $percent =~ ^([0-9]{1,2})(\.([0-9]{1,2}))?$ ]] ||
  fail "'$percent' is not a percentage from 0 to 99.99. See --help." 2
decimals=${BASH_REMATCH[3]}00
per_10000=$((10#${BASH_REMATCH[1]} * 100 + 10#${decimals:0:2}))
scenario=("${@:2}")
((${#scenario[@]})) || scenario=(--set duration=30s)

((EUID == 0)) || fail "making network namespaces needs root. Run this with sudo."
command -v ip >/dev/null || fail "cannot find ip. Install iproute2."
command -v nft >/dev/null || fail "cannot find nft. Install nftables."

phycache=$(dirname "$(readlink -f "$0")")/../phycache
roles=(server bs user)
members=("${roles[@]}" run)
# A range reserved for documentation. The namespaces have no route to anywhere else.
declare -A address=([server]=192.0.2.1 [bs]=192.0.2.2 [user]=192.0.2.3 [run]=192.0.2.4)
declare -A pid=()
namespaces=()
work=$(mktemp -d -t phycache-XXXXXXXX)
prefix=${work##*/}

clean_up() {
  # A second Ctrl-C must not leave half of it behind.
  trap '' INT TERM HUP
  local each
  # Only jobs that still run: the pid of one that has ended may be another process's by now.
  for each in $(jobs -pr); do kill -KILL "$each" || true; done
  wait
  for each in "${namespaces[@]}"; do ip netns delete "$each" || true; done
  rm -rf "$work"
}
trap 'clean_up 2>/dev/null' EXIT
trap 'exit 129' HUP
trap 'exit 130' INT
trap 'exit 143' TERM

add_namespace() {
  ip netns add "$prefix-$1" ||
    fail "cannot make a network namespace. A container needs CAP_SYS_ADMIN and CAP_NET_ADMIN."
  namespaces+=("$prefix-$1")
}

connect() {
  local name=$1 namespace=$prefix-$1
  add_namespace "$name"
  ip -n "$prefix-switch" link add "to-$name" type veth peer name eth0 netns "$namespace"
  ip -n "$prefix-switch" link set "to-$name" master switch up
  ip -n "$namespace" address add "${address[$name]}/24" dev eth0
  # Otherwise up to 64 kB would travel, and be dropped, as one packet.
  ip -n "$namespace" link set eth0 gso_max_segs 1 up
  ip -n "$namespace" link set lo up
  # On arrival, because a sender is told of a drop on its own side, and TCP then sees no loss.
  ip netns exec "$namespace" nft -f - <<END || fail "this kernel's nftables cannot drop at random."
table ip loss {
  counter arrived {}
  counter dropped {}
  chain input {
    type filter hook input priority 0
    iifname "eth0" ip protocol tcp counter name "arrived"
    iifname "eth0" ip protocol tcp numgen random mod 10000 < $per_10000 counter name "dropped" drop
  }
}
END
}

# The sum of one counter over all members.
packets() {
  local name count total=0
  for name in "${members[@]}"; do
    count=$(ip netns exec "$prefix-$name" nft list counter ip loss "$1" |
      sed -n 's/.*packets \([0-9]*\).*/\1/p')
    total=$((total + count))
  done
  echo "$total"
}

# Both ip and the launcher exec what they start, so the pid is the JVM's own.
start() {
  local name=$1
  shift
  : >"$work/$name.err"
  ip netns exec "$prefix-$name" "$phycache" "$@" --bind "${address[$name]}:2551" \
    --seed-nodes "${address[server]}:2551" --tls "$work/tls" \
    >"$work/$name.out" 2>"$work/$name.err" &
  pid[$name]=$!
}

fail_with_logs() {
  tail -n 20 "$work"/*.err >&2
  fail "$1"
}

# Needs no deadline of its own: a JVM that cannot join gives up after its --timeout.
await_note() {
  while kill -0 "${pid[$1]}" 2>/dev/null; do
    if grep -q "$2" "$work/$1.err"; then return; fi
    sleep 0.1
  done
  grep -q "$2" "$work/$1.err" || fail_with_logs "the $1 JVM ended before it had joined."
}

digest() {
  sed -n 's/.*"digest" *: *"\([^"]*\)".*/\1/p' "$work/$1.out" | grep . ||
    fail "the summary has no digest."
}

add_namespace switch
ip -n "$prefix-switch" link add switch up type bridge
for name in "${members[@]}"; do connect "$name"; done

# Outside the namespaces and before the nodes, because the launcher may have to build first.
"$phycache" run --json "${scenario[@]}" >"$work/alone.out"
expected=$(digest alone)
"$phycache" certs "$work/tls" >/dev/null

echo "Starting three nodes that lose $percent % of their packets..." >&2
for role in "${roles[@]}"; do start "$role" node --role "$role"; done
for role in "${roles[@]}"; do await_note "$role" "Ready at"; done
start run run --json --min-jvms "${#roles[@]}" "${scenario[@]}"
await_note run "has formed"

# Packets lost while the cluster formed say nothing about the run.
arrived_before=$(packets arrived)
dropped_before=$(packets dropped)
SECONDS=0
wait "${pid[run]}" || fail_with_logs "the run on the cluster failed."
arrived=$(($(packets arrived) - arrived_before))
dropped=$(($(packets dropped) - dropped_before))
actual=$(digest run)

echo "one JVM:        $expected"
echo "lossy cluster:  $actual, in $SECONDS s"
echo "dropped:        $dropped of $arrived packets during the run"
[[ $actual == "$expected" ]] || fail "the digests differ."
((dropped > 0)) || fail "no packet was dropped, so this shows nothing. Raise the loss or the duration."
echo "The digests agree."
