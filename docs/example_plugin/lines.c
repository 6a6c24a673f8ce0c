/* A whole plugin, for an API that answers GET <source.url>/<id>.txt with one id on each line. */

#include <cliqued/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cliqued_text Text(const char* text) { return (cliqued_text){text, strlen(text)}; }

static void* Open(cliqued_call* call) {
  const cliqued_text url = call->setting(call, "url");
  if (url.size == 0) {
    call->set_message(call, Text("source.url must name the server"));
    return NULL;
  }
  call->set_url(call, url);
  return strdup(url.data);
}

static int32_t Request(void* base_url, cliqued_call* call) {
  if (call->task == CLIQUED_TASK_RESOLVE) { /* Here, what people type is already the id. */
    call->add_id(call, call->account, Text(""));
    return CLIQUED_DONE;
  }
  if (call->task != CLIQUED_TASK_LIST) return CLIQUED_FATAL;
  /* Ids come from the server, so keep them from changing the URL's meaning. */
  if (strspn(call->account.data, "0123456789") != call->account.size) return CLIQUED_GONE;
  char url[4096];
  snprintf(url, sizeof url, "%s/%s.txt", (const char*)base_url, call->account.data);
  call->set_url(call, Text(url));
  return CLIQUED_CONTINUE;
}

static int32_t Read(void* base_url, cliqued_call* call) {
  (void)base_url;
  if (call->status == 403) return CLIQUED_HIDDEN;
  if (call->status == 404) return CLIQUED_GONE;
  if (call->status != 200) return CLIQUED_RETRY;
  for (const char* line = call->body.data; *line != '\0'; line += strspn(line, "\r\n")) {
    const size_t digits = strspn(line, "0123456789");
    if (digits == 0) return CLIQUED_RETRY; /* An error page, perhaps. */
    call->add_id(call, (cliqued_text){line, digits}, Text(""));
    line += digits;
  }
  return CLIQUED_DONE;
}

const cliqued_plugin* cliqued_plugin_v1(void) {
  static const cliqued_plugin plugin = {sizeof(cliqued_plugin), Open, free, Request, Read};
  return &plugin;
}
