// Threads that stay between frames and share out numbered tasks.
#ifndef TL_APP_CREW_H
#define TL_APP_CREW_H

#include <stdint.h>

typedef struct tl_crew tl_crew;

/// `member` is below the crew's size, and no two tasks run with the same one at once.
typedef void tl_crew_task(void *user, int32_t member, int32_t task);

/// A crew of `size` members, of which the caller's thread is the first. NULL if the system refuses.
tl_crew *tl_crew_create(int32_t size);
void tl_crew_destroy(tl_crew *crew);

/// Runs tasks 0 to count - 1, each once, and returns when all are done.
void tl_crew_run(tl_crew *crew, tl_crew_task *task, void *user, int32_t count);

#endif
