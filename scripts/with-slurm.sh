#!/bin/sh
# Usage: with-slurm.sh COMMAND...
# Runs a command beside a private one-node Slurm cluster, which listens on
# loopback only, lives in a scratch folder and is stopped when the command ends.
# Needs Debian's slurmctld, slurmd, slurm-client and munge.
set -eu
PATH=$PATH:/usr/sbin
port=${SLURM_TEST_PORT:-16817}

for program in munged slurmctld slurmd sbatch; do
	command -v $program >/dev/null || {
		echo "with-slurm.sh: $program was not found; install slurmctld, slurmd, slurm-client and munge" >&2
		exit 1
	}
done

# The daemons listen on the address of the host's name, whatever slurm.conf says.
host=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk '{ print $1; exit }')
case $address in
127.*) ;;
*)
	echo "with-slurm.sh: $(hostname) is not a name for loopback; add '127.0.1.1 $(hostname)' at the top of /etc/hosts" >&2
	exit 1
	;;
esac

dir=$(mktemp -d)
daemons=
export SLURM_CONF="$dir/slurm.conf"

stop() {
	# Jobs first: their processes would outlive the daemons.
	if [ -n "${ready:-}" ]; then
		scancel --partition=test || true
		for _ in $(seq 20); do
			[ -n "$(squeue --noheader)" ] || break
			sleep 0.5
		done
	fi
	for pid in $daemons; do
		kill "$pid" 2>/dev/null || continue
		wait "$pid" || true
	done
	rm -rf "$dir"
}
trap stop EXIT
trap 'exit 130' INT TERM

start() {
	"$@" >"$dir/$1.log" 2>&1 &
	daemons="$! $daemons"
}

await() {
	for _ in $(seq 60); do
		if "$@"; then return; fi
		sleep 0.5
	done
	echo "with-slurm.sh: the cluster did not start" >&2
	tail -n 20 "$dir"/*.log >&2
	exit 1
}

idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }

mkdir "$dir/state" "$dir/spool"
cat >"$SLURM_CONF" <<CONF
ClusterName=foliobench
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$dir/munge.socket
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=$address CPUs=2 RealMemory=2000
PartitionName=test Nodes=$host Default=YES MaxTime=INFINITE State=UP
CONF

(umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
start munged -F -f --key-file="$dir/munge.key" --socket="$dir/munge.socket" \
	--pid-file="$dir/munge.pid" --seed-file="$dir/munge.seed"
await test -S "$dir/munge.socket"
start slurmctld -D
start slurmd -D -N "$host"
await idle
ready=1

"$@"
