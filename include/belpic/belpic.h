/* libbelpic for C, and for any language that can call C. docs/library.md has examples.
 *
 * Each call returns a status, and sets its last argument `text`, unless that is NULL:
 *   - after BELPIC_OK, to the JSON that the belpic command prints, or to NULL if there is no
 * result;
 *   - after any other status, to a message in English, or to NULL if memory ran out.
 * Text is UTF-8 and ends in a zero byte. Give each text and each handle to belpic_free.
 *
 * Any thread may make any call. Calls on one handle take turns. A handle that is NULL, freed or of
 * the other kind gives BELPIC_BAD_INPUT. */
#ifndef BELPIC_BELPIC_H
#define BELPIC_BELPIC_H

/* NOLINTBEGIN: this is C. */
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Later releases may add more. */
enum belpic_status {
  BELPIC_OK = 0,
  BELPIC_BAD_INPUT = 1,   /* A file, scan or argument is malformed or past a limit. */
  BELPIC_SYSTEM = 2,      /* The operating system refused a file, or memory. */
  BELPIC_UNSUPPORTED = 3, /* This card or configuration cannot do that. */
  BELPIC_NO_SERVICE = 4,  /* pcscd is not running, or does not let this user in. */
  BELPIC_NO_READER = 5,   /* No reader, or none by that name. */
  BELPIC_NO_CARD = 6,     /* There is no card, or it has left. */
  BELPIC_OTHER_CARD = 7,  /* It is not a Belgian identity card. */
  BELPIC_CARD_FAILURE = 8 /* The card is mute, answers nonsense, or is held by another program. */
};

/* A card in a reader, or a copy of one. */
typedef struct belpic_card belpic_card;
/* Turns the bytes of a BDX118 serial reader into cards. */
typedef struct belpic_bdx118 belpic_bdx118;

/* Frees a text or a handle. Handles do not depend on each other. NULL is ignored. */
void belpic_free(void* text_or_handle);

/* As `belpic readers --json`. */
enum belpic_status belpic_readers(char** text);

/* The first identity card in a reader with `reader` in its name, or in any for NULL. It waits up to
 * `wait_ms` for one: not at all for 0, and without end for -1. */
enum belpic_status belpic_open_card(const char* reader, int wait_ms, belpic_card** card,
                                    char** text);

/* A dump folder, a proof or a .eid file. */
enum belpic_status belpic_open_file(const char* path, belpic_card** card, char** text);

/* A proof in memory, of up to 1 MiB. */
enum belpic_status belpic_open_proof(const void* proof, size_t size, belpic_card** card,
                                     char** text);

/* 1 while the card is in its reader. 0 afterwards, and for a copy. */
int belpic_is_present(belpic_card* card);

enum belpic_read_flag {
  BELPIC_ONLINE = 1,     /* As --online. Nothing else here uses the network. */
  BELPIC_WITH_PHOTO = 2, /* Adds the key "photo". */
  BELPIC_WITH_PROOF = 4  /* Adds the key "proof". It needs a challenge. */
};

/* As `belpic read --json`, with these for --trust, --challenge and --origin. Each may be NULL.
 * BELPIC_OK means that the card was read. Only the key "verified" says whether it is genuine. */
enum belpic_status belpic_read(belpic_card* card, const char* trust_file, const char* challenge,
                               const char* origin, int flags, char** text);

/* As `belpic isiplus --json`, for one scan, PNG or JPEG. */
enum belpic_status belpic_read_isiplus(const void* bytes, size_t size, char** text);

/* `configuration` is the text of a configuration file, or NULL for the factory's. */
enum belpic_status belpic_open_bdx118(const char* configuration, belpic_bdx118** decoder,
                                      char** text);

/* What comes after the bytes. A card may be held back until that shows it to be whole. */
enum belpic_then {
  BELPIC_MORE = 0,
  BELPIC_SILENCE = 1, /* For longer than the fields of one card can be apart. */
  BELPIC_END = 2
};

/* Takes the reader's bytes in pieces of any size, also of none. */
enum belpic_status belpic_feed_bdx118(belpic_bdx118* decoder, const void* bytes, size_t size,
                                      int then, char** text);

/* The next card, as `belpic bdx118 decode --json`. BELPIC_CARD_FAILURE is a fault in the stream,
 * after which more cards may follow. BELPIC_NO_CARD says that all were taken. */
enum belpic_status belpic_next_bdx118(belpic_bdx118* decoder, char** text);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
/* NOLINTEND */

#endif
