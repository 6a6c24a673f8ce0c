#include "cli/process/interruption.h"

#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <thread>

#include "base/temporary_path.h"

namespace cliqued {
namespace {

sem_t interruption;
std::atomic<int> interrupting_signal = 0;

void OnInterruption(int signal) {
  interrupting_signal = signal;
  sem_post(&interruption);
}

// A signal handler may not remove folders, so a thread does.
void CleanUpAndEnd() {
  while (sem_wait(&interruption) != 0) continue;
  TemporaryPath::RemoveAll();
  std::signal(interrupting_signal, SIG_DFL);
  kill(getpid(), interrupting_signal);
}

}  // namespace

void CleanUpWhenInterrupted() {
  sem_init(&interruption, 0, 0);
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);  // So that the thread takes no command's signals.
  std::thread(CleanUpAndEnd).detach();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, OnInterruption) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

}  // namespace cliqued
