/* Waits for a card and prints its JSON, in which "verified" says whether it is genuine.
 * cc read_card.c $(pkg-config --cflags --libs belpic) -o read_card && ./read_card [TEST-ROOT] */
#include <belpic/belpic.h>
#include <stdio.h>

int main(int count, char** arguments) {
  const char* const test_root = count > 1 ? arguments[1] : NULL;
  belpic_card* card = NULL;
  char* text = NULL;
  enum belpic_status status = belpic_open_card(NULL, 30000, &card, &text);
  if (status == BELPIC_OK) {
    status = belpic_read(card, test_root, NULL, NULL, 0, &text);
  }
  (void)fprintf(status == BELPIC_OK ? stdout : stderr, "%s\n", text != NULL ? text : "no memory");
  belpic_free(text);
  belpic_free(card);
  return status == BELPIC_OK ? 0 : 1;
}
