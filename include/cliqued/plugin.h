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
  CLIQUED_TASK_SIGN_IN = 2, /* Get or refresh a session. Comes only after CLIQUED_SIGN_IN. */
  /* Take the next step of several tasks in one request. Comes only after join_batch, with the group
   * as `cursor`. In read, CLIQUED_DONE sends the members without a verdict alone, and a failure
   * tries them again in a smaller batch. */
  CLIQUED_TASK_BATCH = 3,
  /* A check comes only once it has been offered, and is only asked in a batch. A member's
   * CLIQUED_DONE means surely yes with an add_id, and surely not without; else the lists decide. */
  /* If both are visible, do `account` and the id in `cursor` list each other? */
  CLIQUED_TASK_CHECK_TIE = 4,
  /* Would the list of `account` be visible, and within the cap? With yes, call set_attribute. */
  CLIQUED_TASK_CHECK_ACCOUNT = 5,
  /* Offered and asked as a check is. Does `account` exist, and how long is its list? Answer
   * CLIQUED_DONE with set_stated_length, or CLIQUED_GONE or CLIQUED_HIDDEN if that is sure. */
  CLIQUED_TASK_LOOK_UP = 6,
  /* Give the network's ids, page by page, with add_id or set_id_range. Comes only after
   * offer_frame. `account` is empty, or is the name of a part from add_frame_part. */
  CLIQUED_TASK_FRAME = 7
};

/* What a frame holds. */
enum {
  CLIQUED_FRAME_STARTS = 1,  /* Some accounts, spread over the network, at which to start walks. */
  CLIQUED_FRAME_ACCOUNTS = 2 /* Every account, and perhaps ids that belong to none. */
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
  CLIQUED_FATAL = 7,    /* The crawl cannot go on. After a 4xx, other accounts are tried first. */
  /* The reply holds no page. That may end the list or be a fault, so it is believed once it repeats
   * while other lists come. Only where CLIQUED_HAS set_stated_length. */
  CLIQUED_NO_PAGE = 8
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
   * "names" is "true" if the user asked for names, "max_neighbors" is 0 for no cap, and "session"
   * is what set_session last kept. A name that ends in a dot gives the rest of the names of the
   * settings below it, each on a line. */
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
  /* How long to wait, should the reply's headers not say: with CLIQUED_WAIT, or in request, for a
   * 429 to that request. */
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

  /* The members below are newer than the first release. */

  /* In read. The length that the service states for the whole list. It may be a little off. Lists
   * that fall short of it put a warning in the estimate. */
  void (*set_stated_length)(cliqued_call*, uint64_t entries);
  /* In read. Entries of this page that count toward that length, but were not given to add_id. */
  void (*add_skipped)(cliqued_call*, uint64_t entries);
  /* In read. A link to the next page from the reply's body, made absolute as next_link is. */
  cliqued_text (*resolve_link)(cliqued_call*, cliqued_text link);

  /* In request. Names, in a few words, an allowance of the request's own, so that its waits hold up
   * no other route. Sign-ins have one by default. */
  void (*set_route)(cliqued_call*, const char* route);
  /* In open. An allowance that the service documents, for forecasts. "" is the default route. */
  void (*add_allowance)(cliqued_call*, const char* route, uint64_t requests, double seconds);
  /* In open. By how much the service's windows may outlast the reset that it states. */
  void (*set_reset_margin)(cliqued_call*, double seconds);

  /* In the read of a sign-in. Kept outside the store, for the same user, service and token. */
  void (*set_session)(cliqued_call*, cliqued_text session);

  /* In open. The most members that a batch may have, up to 1,000. */
  void (*offer_batches)(cliqued_call*, size_t most);
  /* In open. `task` is one of the checks, or the look-up. */
  void (*offer_check)(cliqued_call*, int32_t task);
  /* In request. This step may be taken in a batch with others of `group`, in place of the request
   * described. The list must come out the same either way. */
  void (*join_batch)(cliqued_call*, cliqued_text group);
  /* In a batch. Its members' own calls, oldest first, and then NULL. */
  cliqued_call* (*member)(cliqued_call*, size_t index);
  /* On a member, in read: CLIQUED_DONE or CLIQUED_CONTINUE, once it has been given a whole page.
   * Where CLIQUED_HAS offer_frame, also CLIQUED_GONE or CLIQUED_HIDDEN, which is believed. */
  void (*set_verdict)(cliqued_call*, int32_t verdict);

  /* The members below came with release 0.2. */

  /* In open. `kind` is one of the CLIQUED_FRAME constants. */
  void (*offer_frame)(cliqued_call*, int32_t kind);
  /* In a frame's task. The ids are the whole numbers from `first` to `last`. */
  void (*set_id_range)(cliqued_call*, uint64_t first, uint64_t last);
  /* In a frame's task. Begins another beside it, as for one of many hosts, that will take about so
   * many requests. A part that is refused or keeps failing is left out. */
  void (*add_frame_part)(cliqued_call*, cliqued_text name, uint64_t requests);

  /* Where set_attribute works. One of the account's categorical attributes, which the store keeps.
   * The one that the setting "attribute" names is also its category. */
  void (*add_attribute)(cliqued_call*, const char* name, cliqued_text category);

  cliqued_text url; /* In read. The URL that gave the reply, after any redirects. */
  /* In read. The service answered for `account` under this other id. If lists name both, cliqued
   * joins them once every list is in, and warns until then. */
  void (*set_other_id)(cliqued_call*, cliqued_text id);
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

/* The one symbol that a plugin must export. An incompatible interface would take another name. */
__attribute__((visibility("default"))) const cliqued_plugin* cliqued_plugin_v1(void);

/* What holds for a network unless the user says otherwise. Any member but the first may be 0. */
typedef struct cliqued_defaults {
  size_t struct_size;
  /* The plugin is shown the settings under `source.NAME`. By default, its file's name. */
  const char* name;
  double requests_per_second;
  size_t connections;
  double retry_delay_seconds;
  size_t max_neighbors;
} cliqued_defaults;

/* A plugin may export this too. */
__attribute__((visibility("default"))) const cliqued_defaults* cliqued_defaults_v1(void);

#ifdef __cplusplus
}
#endif

#endif /* CLIQUED_PLUGIN_H_ */
