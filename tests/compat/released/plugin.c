/* A plugin that is built against each released plugin.h, and calls every function of that
 * interface. SECOND_RELEASE adds those that came with 7baa4f5. plugin.py has its server. */

#include <cliqued/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char url[256];
  char session[64];
} Instance;

static cliqued_text Text(const char* text) { return (cliqued_text){text, strlen(text)}; }

static void* Open(cliqued_call* call) {
  const cliqued_text url = call->setting(call, "url");
  if (!CLIQUED_HAS(call, cliqued_call, set_name) || url.size == 0) {
    call->set_message(call, Text("the old plugin needs a server"));
    return NULL;
  }
  call->set_url(call, url);
#ifdef SECOND_RELEASE
  call->add_allowance(call, "lists", 1000000, 60);
  call->set_reset_margin(call, 1);
  call->offer_batches(call, 4);
  call->offer_check(call, CLIQUED_TASK_CHECK_ACCOUNT);
#endif
  Instance* instance = calloc(1, sizeof(Instance));
  if (instance != NULL) snprintf(instance->url, sizeof instance->url, "%s", url.data);
  return instance;
}

static int32_t Request(void* opened, cliqued_call* call) {
  const Instance* instance = opened;
  char url[512];
  switch (call->task) {
    case CLIQUED_TASK_RESOLVE: /* People type @ID. */
      call->add_id(call, Text(call->account.data + 1), Text(""));
      return CLIQUED_DONE;
    case CLIQUED_TASK_SIGN_IN:
      snprintf(url, sizeof url, "%s/session", instance->url);
      call->set_url(call, Text(url));
      call->set_body(call, call->setting(call, "token"));
      return CLIQUED_CONTINUE;
    case CLIQUED_TASK_LIST:
      if (instance->session[0] == '\0') return CLIQUED_SIGN_IN;
      snprintf(url, sizeof url, "%s/%s/0", instance->url, call->account.data);
      call->set_url(call, call->cursor.size > 0 ? call->cursor : Text(url));
      call->add_header(call, "X-Flavour", call->setting(call, "options.flavour"));
      call->add_secret_header(call, "X-Session", Text(instance->session));
#ifdef SECOND_RELEASE
      call->set_route(call, "lists");
      if (call->cursor.size == 0) call->join_batch(call, Text("first pages"));
#endif
      return CLIQUED_CONTINUE;
#ifdef SECOND_RELEASE
    case CLIQUED_TASK_BATCH: {
      int size = snprintf(url, sizeof url, "%s/batch/", instance->url);
      cliqued_call* member = NULL;
      for (size_t i = 0; (member = call->member(call, i)) != NULL; ++i) {
        size += snprintf(url + size, sizeof url - (size_t)size, "%s,", member->account.data);
      }
      call->set_url(call, Text(url));
      return CLIQUED_CONTINUE;
    }
#endif
    default:
      return CLIQUED_FATAL;
  }
}

/* Returns the end of the line. */
static const char* AddIds(cliqued_call* call, const char* id) {
  for (; *id != '\0' && *id != '\n'; id += strspn(id, " ")) {
    const size_t size = strcspn(id, " \n");
    call->add_id(call, (cliqued_text){id, size}, Text(""));
    id += size;
  }
  return id;
}

#ifdef SECOND_RELEASE
/* Each member has a line with its group and its whole list, or an empty one if it must go alone. */
static int32_t ReadBatch(cliqued_call* call) {
  const char* line = call->body.data;
  cliqued_call* member = NULL;
  for (size_t i = 0; (member = call->member(call, i)) != NULL; ++i, ++line) {
    if (*line == '\n') continue;
    const size_t group = strcspn(line, ":");
    member->set_attribute(member, (cliqued_text){line, group});
    line = AddIds(member, line + group + 1);
    member->set_verdict(member, CLIQUED_DONE);
  }
  return CLIQUED_DONE;
}
#endif

static int32_t Read(void* opened, cliqued_call* call) {
  Instance* instance = opened;
  if (call->status == 403) return CLIQUED_HIDDEN;
  if (call->status == 404) return CLIQUED_GONE;
  if (call->status == 500) return CLIQUED_RETRY;
  if (call->status == 503) {
    call->set_wait(call, 0.01);
    return CLIQUED_WAIT;
  }
  if (call->status != 200) return CLIQUED_FATAL;
  if (call->task == CLIQUED_TASK_SIGN_IN) {
    snprintf(instance->session, sizeof instance->session, "%s", call->body.data);
#ifdef SECOND_RELEASE
    call->set_session(call, call->body);
#endif
    return CLIQUED_DONE;
  }
#ifdef SECOND_RELEASE
  if (call->task == CLIQUED_TASK_BATCH) return ReadBatch(call);
  call->set_stated_length(call, strtoull(call->header(call, "x-length").data, NULL, 10));
  call->add_skipped(call, 0);
#endif
  call->set_min_length(call, strtoull(call->header(call, "x-length").data, NULL, 10));
  call->set_attribute(call, call->header(call, "x-group"));
  call->set_name(call, call->header(call, "x-name"));
  AddIds(call, call->body.data);
#ifdef SECOND_RELEASE
  const cliqued_text link = call->header(call, "x-next");
  const cliqued_text next = link.size == 0 ? link : call->resolve_link(call, link);
#else
  const cliqued_text next = call->next_link(call);
#endif
  if (next.size == 0) return CLIQUED_DONE;
  call->set_cursor(call, next);
  return CLIQUED_CONTINUE;
}

const cliqued_plugin* cliqued_plugin_v1(void) {
  static const cliqued_plugin plugin = {sizeof(cliqued_plugin), Open, free, Request, Read};
  return &plugin;
}
