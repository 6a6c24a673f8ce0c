/* The C interface between cliqued and the shared objects that teach it a network's API.
 *
 * A plugin does no I/O. It describes the next request of a task, and reads the reply. cliqued owns
 * connections, redirects, rate limits, retries and where secrets may go. All calls to one instance
 * come from one thread at a time, and no exception may leave a plugin.
 *
 * The interface grows without breaking. Each struct begins with its size and only gains members at
 * its end, so check CLIQUED_HAS before using a member newer than the oldest cliqued you support. */
#ifndef CLIQUED_PLUGIN_H_
#define CLIQUED_PLUGIN_H_

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CLIQUED_HAS(pointer, type, member) ((pointer)->struct_size > offsetof(type, member))

/* Bytes that need not end in NUL. Those from cliqued do, are never NULL, and last until the plugin
 * returns. cliqued copies those that it is given. */
typedef struct cliqued_text {
  const char* data;
  size_t size;
} cliqued_text;

/* Tasks. Answer one that you do not know with CLIQUED_FATAL. */
enum {
  CLIQUED_TASK_LIST = 0,    /* Give the ids that `account` lists. */
  CLIQUED_TASK_RESOLVE = 1, /* Give the one stable id of the name that a user typed. */
  CLIQUED_TASK_SIGN_IN = 2  /* Get or refresh a session. Comes only after CLIQUED_SIGN_IN. */
};

/* Verdicts. */
enum {
  CLIQUED_DONE = 0,     /* The task is complete. */
  CLIQUED_CONTINUE = 1, /* From request: send it. From read: go on at the cursor that was set. */
  CLIQUED_HIDDEN = 2,   /* The account exists, but its list may not be seen. */
  CLIQUED_GONE = 3,     /* There is no such account. */
  CLIQUED_RETRY = 4,    /* A failure that may pass. */
  CLIQUED_WAIT = 5,     /* A rate limit. */
  CLIQUED_SIGN_IN = 6,  /* Sign in, then ask again. */
  CLIQUED_FATAL = 7     /* The crawl cannot go on. */
};

/* One call to a plugin: what it is asked, and the functions by which it answers. */
typedef struct cliqued_call cliqued_call;
struct cliqued_call {
  size_t struct_size;
  int32_t task;
  int32_t status; /* In read, the reply's HTTP status. cliqued itself handles 429 and redirects. */
  cliqued_text account;
  /* Where the task stands: empty or a hint at first, then what read last set. It is saved, and may
   * come back in a later run, so it must hold all the task's state and no secret. */
  cliqued_text cursor;
  cliqued_text body; /* In read. At least 64 readable bytes follow it. */

  /* Anywhere. */
  /* A setting, named as under `source.`, or empty. "token" is the content of source.token_file,
   * and "names" is "true" if the user asked for names. */
  cliqued_text (*setting)(cliqued_call*, const char* name);
  /* The reason for a verdict, for the user. */
  void (*set_message)(cliqued_call*, cliqued_text message);

  /* In open: the service's URL, the only host to which secrets go. In request: the URL to get. */
  void (*set_url)(cliqued_call*, cliqued_text url);

  /* In request. */
  void (*add_header)(cliqued_call*, const char* name, cliqued_text value);
  /* Sent only to the service's own host, and kept out of messages. */
  void (*add_secret_header)(cliqued_call*, const char* name, cliqued_text value);
  /* Makes the request a POST, which may go only to the service's own host. */
  void (*set_body)(cliqued_call*, cliqued_text body);

  /* In read. */
  cliqued_text (*header)(cliqued_call*, const char* name); /* Any case; empty if absent. */
  cliqued_text (*next_link)(cliqued_call*); /* The absolute URL of Link's rel="next", or empty. */
  void (*set_cursor)(cliqued_call*, cliqued_text cursor);
  /* With CLIQUED_WAIT: how long, should the reply's headers not say. */
  void (*set_wait)(cliqued_call*, double seconds);

  /* In read, or in a request that needs no reply to give its verdict. set_min_length also works in
   * any request, which is then not sent if the list is too long. */
  /* `hint`, unless empty, may become the first cursor of that account's own list, to save a
   * request. Hints can be forgotten: the list must come out the same without one. */
  void (*add_id)(cliqued_call*, cliqued_text id, cliqued_text hint);
  /* The list is known to have at least this many entries. Past the cap, it is not read further. */
  void (*set_min_length)(cliqued_call*, uint64_t entries);
  void (*set_attribute)(cliqued_call*, cliqued_text category);
  /* The account's display name. Dropped unless the user asked for names. */
  void (*set_name)(cliqued_call*, cliqued_text name);
};

typedef struct cliqued_plugin {
  size_t struct_size;
  /* Reads the settings, calls set_url and returns an instance; or sets a message and returns NULL.
   */
  void* (*open)(cliqued_call*);
  void (*close)(void* instance);
  /* Each returns a verdict. request is called afresh for every try. */
  int32_t (*request)(void* instance, cliqued_call*);
  int32_t (*read)(void* instance, cliqued_call*);
} cliqued_plugin;

/* The one symbol that a plugin exports. An incompatible interface would take another name. */
__attribute__((visibility("default"))) const cliqued_plugin* cliqued_plugin_v1(void);

#ifdef __cplusplus
}
#endif

#endif /* CLIQUED_PLUGIN_H_ */
