#include "server/browser.h"

#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>
#include <utility>

namespace cliqued {

Browser::Browser() {
  const std::string in = folder_ / "in";
  const std::string out = folder_ / "out";
  mkfifo(in.c_str(), 0600);
  mkfifo(out.c_str(), 0600);
  Words command = {"sh",
                   "-c",
                   "exec chromium \"$@\" 3<'" + in + "' 4>'" + out + "'",
                   "sh",
                   "--headless",
                   "--remote-debugging-pipe",
                   "--user-data-dir=" + folder_ / "profile",
                   "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                   "--no-proxy-server",
                   "--disable-gpu",
                   "--disable-quic",
                   "--no-first-run",
                   "--disable-background-networking",
                   "--disable-component-update",
                   "--disable-sync"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");  // Or it refuses to start.
  chromium_.emplace(command);
  commands_.open(in);
  replies_.open(out);
  const Json tab = Call("Target.createTarget", {{"url", "about:blank"}});
  session_ = Call("Target.attachToTarget",
                  {{"targetId", tab["targetId"]}, {"flatten", true}})["sessionId"];
  Call("Runtime.enable");
  Call("Log.enable");
}

Browser::~Browser() { chromium_->Stop(SIGTERM); }

void Browser::Open(const std::string& url) {
  Call("Page.navigate", {{"url", url}});
  Await("location.href === " + Json(url).dump() + " && document.readyState === 'complete'");
}

Json Browser::Evaluate(const std::string& script) {
  const Json reply = Call("Runtime.evaluate", {{"expression", script}, {"returnByValue", true}});
  if (reply.contains("exceptionDetails")) throw std::runtime_error(script + ": " + reply.dump());
  return reply["result"].value("value", Json());
}

void Browser::Await(const std::string& script) {
  WaitUntil([&] { return !errors_.empty() || Evaluate(script) == true; });
}

Json Browser::Call(const std::string& method, const Json& parameters) {
  Json command = {{"id", ++calls_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) command["sessionId"] = session_;
  commands_ << command << '\0' << std::flush;
  for (std::string text; std::getline(replies_, text, '\0');) {
    const Json message = Json::parse(text);
    if (message.value("id", 0) == calls_) {
      if (message.contains("error"))
        throw std::runtime_error(std::string(method).append(": ").append(text));
      return message["result"];
    }
    if (message.value("method", "") == "Runtime.exceptionThrown" ||
        message.value("/params/entry/source"_json_pointer, "") == "security") {
      errors_.push_back(text);
    }
  }
  throw std::runtime_error("chromium ended: " + chromium_->Err());
}

std::vector<std::string> Browser::TakeErrors() { return std::exchange(errors_, {}); }

}  // namespace cliqued
