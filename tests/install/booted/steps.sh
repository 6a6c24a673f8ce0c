#!/bin/bash
# What an administrator does, and what must follow. scripts/check-systemd runs this in its machine.
set -Eeuo pipefail
trap 'echo "failed at line $LINENO: $BASH_COMMAND"; journalctl --no-pager -n 40 -u "cliqued@*"' ERR

readonly unit=cliqued@sky settings=/etc/cliqued/sky.toml
readonly store=/var/lib/cliqued/sky/store socket=/run/cliqued/sky/socket
readonly token=not-for-any-log rate=10

property() { systemctl show --value --property "$1" "$unit"; }
property_is() { [[ $(property "$1") == "$2" ]]; }
status_line_has() { property StatusText | grep --ignore-case --quiet "$1"; }
status() { cliqued status --socket "$socket" --format json | jq --raw-output ".$1"; }
is_past() { (($(status requests) > $1)); }
refused() { ! "$@" 2>/dev/null; }

eventually() {
  local deadline=$((SECONDS + 180))
  until "$@" 2>/dev/null; do
    ((SECONDS < deadline))
    sleep 1
  done
}

goes_on() {
  local requests
  eventually property_is SubState running
  requests=$(status requests)
  eventually is_past $((requests + rate))
}

install_and_start() {
  dpkg --install cliqued.deb >/dev/null
  cliqued generate --quiet --accounts 20000 --edges /srv/graph.txt
  systemctl enable --quiet --now network
  cat >"$settings" <<TOML
[source]
plugin = "http"
url = "http://127.0.0.1:8000/users/{id}/friends"
requests_per_second = $rate
[sampling]
start = ["0"]
[server]
listen = "127.0.0.1:8081"
[stop]
draws = 60
TOML
  eventually cliqued run "$settings" --dry-run >/dev/null
  # Only the waits are shortened.
  mkdir /etc/systemd/system/cliqued@.service.d
  printf '[Service]\nRestartSec=1\nWatchdogSec=15\n' >/etc/systemd/system/cliqued@.service.d/quick.conf
  systemctl enable --quiet --now "$unit"
  goes_on
  eventually status_line_has running
  echo "ok: the package installs, and the unit crawls with no token file"
}

check_token() {
  printf 'two\nlines\n' | install -m 600 /dev/stdin /etc/cliqued/sky.token
  refused systemctl restart "$unit"
  property_is ExecMainStatus 2
  sleep 3
  property_is ActiveState failed
  eventually journalctl --quiet -u "$unit" --priority err --grep "token alone" >/dev/null
  echo "$token" >/etc/cliqued/sky.token
  systemctl start "$unit"
  goes_on
  echo "ok: the token comes as a credential, and a bad one fails the unit without a restart"
}

check_access() {
  useradd --groups cliqued member
  useradd stranger
  runuser -u member -- cliqued status --socket "$socket" >/dev/null
  refused runuser -u member -- cliqued report --store "$store"
  chmod -R g+rX "$store"
  runuser -u member -- cliqued report --store "$store" >/dev/null
  refused runuser -u stranger -- cliqued status --socket "$socket"
  refused runuser -u stranger -- cliqued report --store "$store"
  exec 3<>/dev/tcp/127.0.0.1/8081
  printf 'GET /metrics HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n' >&3
  grep --quiet ^cliqued_requests_total <&3
  echo "ok: the socket is for the group, the store is too once shared, and the port serves metrics"
}

check_restarts() {
  local signal restarts
  for signal in KILL STOP; do
    restarts=$(property NRestarts)
    systemctl kill --signal "$signal" "$unit"
    eventually property_is NRestarts $((restarts + 1))
    goes_on
  done
  systemctl stop network
  eventually status_line_has waiting
  sleep 30
  property_is NRestarts $((restarts + 1))
  systemctl start network
  goes_on
  echo "ok: a killed daemon and a frozen one are restarted, and one that waits out an outage is not"
}

back_up_restore_and_upgrade() {
  local daemon
  cliqued backup --store "$store" /srv/backups/sky-monday >/dev/null
  cliqued check --store /srv/backups/sky-monday >/dev/null
  systemctl stop "$unit"
  property_is Result success
  mv "$store" "$store.old"
  cp -r /srv/backups/sky-monday "$store"
  chown -R cliqued: "$store"
  systemctl start "$unit"
  goes_on
  daemon=$(property MainPID)
  dpkg --install cliqued.deb >/dev/null
  property_is MainPID "$daemon"
  systemctl try-restart 'cliqued@*'
  refused property_is MainPID "$daemon"
  goes_on
  echo "ok: a live backup is restored, and an upgrade leaves the crawl alone until its restart"
}

first() {
  systemd-notify --ready
  install_and_start
  check_token
  check_access
  check_restarts
  back_up_restore_and_upgrade
  sync
  sleep 11
  echo "requests_at_cut=$(status requests), end of first"
  echo b >/proc/sysrq-trigger
}

check_power_cut() {
  local before lost
  before=$(grep --only-matching --perl-regexp 'requests_at_cut=\K\d+' /proc/cmdline)
  lost=$((before - $(cliqued report --store "$store" --format json | jq .requests)))
  ((lost <= 3 * rate))
  systemd-notify --ready
  goes_on
  echo "ok: a power cut lost $lost requests at $rate a second, and the crawl resumed at boot"
}

check_end() {
  local results='del(.requests, .fetched)'
  sed -i /requests_per_second/d "$settings"
  systemctl restart "$unit"
  eventually property_is ActiveState inactive
  sleep 3
  property_is ActiveState inactive
  property_is Result success
  cliqued report --store "$store" --format json | jq "$results" >disturbed.json
  cliqued run "$settings" --quiet --store undisturbed --format json | jq "$results" |
    diff disturbed.json -
  journalctl --sync
  journalctl >journal.txt
  [[ $(grep --recursive --files-with-matches "$token" "$store" journal.txt /etc/cliqued) == \
    /etc/cliqued/sky.token ]]
  echo "ok: the finished crawl stays stopped, with the result of an undisturbed one"
}

check_removal() {
  sed -i 's/^draws.*/draws = 9999/; /^plugin/a requests_per_second = 1' "$settings"
  systemctl start "$unit"
  property_is SubState running
  dpkg --purge cliqued >/dev/null
  property_is ActiveState inactive
  [[ -s $store/FORMAT && -s $settings ]]
  echo "ok: purging the package stops the crawl, and keeps its store and settings"
}

second() {
  check_power_cut
  check_end
  check_removal
  echo "end of second"
}

"$1"
