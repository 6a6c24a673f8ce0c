"""Usage: gitea.py CLIQUED GITEA FOLDER. See scripts/check-gitea."""

import os
import pathlib
import secrets
import shutil
import subprocess
import sys

import common

PRIVATE = {4, 17}
DELETED = {7, 30}
BLOCKS = [(1, 2), (13, common.START)]

SETTINGS = """\
WORK_PATH = {home}
{user}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = {port}
ROOT_URL = http://127.0.0.1:{port}/
DISABLE_SSH = true
OFFLINE_MODE = true
[database]
DB_TYPE = sqlite3
PATH = {home}/gitea.db
SQLITE_JOURNAL_MODE = WAL
[security]
INSTALL_LOCK = true
PASSWORD_HASH_ALGO = pbkdf2_v1
[cron.update_checker]
ENABLED = false
[actions]
ENABLED = false
[picture]
DISABLE_GRAVATAR = true
"""


def seed(api: str, token: str, follows: common.Follows) -> None:
    admin = {"Authorization": f"token {token}"}
    for account in follows:
        user = {
            "username": f"u{account}",
            "email": f"u{account}@example.org",
            "password": secrets.token_hex(),
            "must_change_password": False,
        }
        common.call("POST", f"{api}/admin/users", admin, user)
    for account, listed in follows.items():
        for other in listed:
            common.call("PUT", f"{api}/user/following/u{other}", {**admin, "Sudo": f"u{account}"})
    for account, other in BLOCKS:
        common.call("PUT", f"{api}/user/blocks/u{other}", {**admin, "Sudo": f"u{account}"})
    for account in PRIVATE:
        change = {"login_name": f"u{account}", "visibility": "private"}
        common.call("PATCH", f"{api}/admin/users/u{account}", admin, change)
    for account in DELETED:
        common.call("DELETE", f"{api}/admin/users/u{account}", admin)


def main(program: str, gitea: str, folder: pathlib.Path) -> int:
    home, port = folder / "gitea", common.free_port()
    common.make_server_folder(home)
    user = f"RUN_USER = {common.SERVER_USER}" if common.SERVER_USER else ""
    (home / "app.ini").write_text(SETTINGS.format(home=home, port=port, user=user))
    if common.SERVER_USER:
        shutil.chown(home / "app.ini", common.SERVER_USER)
    # A copy, since the server's user may not reach the folder that it is installed in.
    command = [str(shutil.copy(gitea, home / "gitea")), "--config", str(home / "app.ini")]
    environment = {
        "PATH": os.environ["PATH"],
        "HOME": str(home),
        "USER": common.SERVER_USER or os.environ.get("USER") or "",
    }

    def administer(*words: str) -> str:
        return subprocess.check_output(
            [*command, "admin", "user", *words],
            user=common.SERVER_USER,
            env=environment,
            cwd=home,
            text=True,
        )

    def new_token(name: str, scope: str, *options: str) -> str:
        email = f"{name}@example.org"
        settled = "--must-change-password=false"
        administer(
            "create", "--username", name, "--email", email, "--random-password", settled, *options
        )
        return administer("generate-access-token", "-u", name, "--scopes", scope, "--raw").strip()

    follows = common.make_follows()
    crawls = common.Crawls(program, folder)
    with common.serving(
        [*command, "web"], port, folder / "log", user=common.SERVER_USER, env=environment, cwd=home
    ):
        api = f"http://127.0.0.1:{port}/api/v1"
        seed(api, new_token("keeper", "all", "--admin"), follows)
        (folder / "token").write_text(new_token("crawler", "read:user"))
        # Gitea sends at most 50 a page, whatever is asked for.
        for limit in (7, 50, 200):
            settings = {
                "source.plugin": "http",
                "source.url": f"{api}/users/{{id}}/following?limit={limit}&page={{page}}",
                "source.token_file": str(folder / "token"),
                "source.http.id": "/login",
                "sampling.start": [f"u{common.START}"],
            }
            visible = common.without(follows, PRIVATE | DELETED, BLOCKS)
            crawls.check(f"pages of {limit}", settings, visible)
        # Half of this frame's names belong to nobody.
        frame = folder / "frame.csv"
        frame.write_text("id\n" + "".join(f"u{n}\n" for n in range(2 * common.ACCOUNTS)))
        del settings["sampling.start"]
        crawls.check("from a frame", {**settings, "sampling.frame": str(frame)}, visible, (20, 70))
    return min(crawls.wrong, 1)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], pathlib.Path(sys.argv[3])))
