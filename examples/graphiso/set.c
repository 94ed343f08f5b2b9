/* A set of byte strings, by open addressing. */
#include "command.h"

#include <stdlib.h>
#include <string.h>

struct Slot {
    uint64_t hash; /* 0 in a free slot */
    size_t start, length;
};

/* FNV-1a, with the high bits folded into the low ones that choose a slot. */
static uint64_t hash_of(const unsigned char *bytes, size_t length) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < length; i++) hash = (hash ^ bytes[i]) * UINT64_C(0x100000001b3);
    return (hash ^ hash >> 32) | UINT64_C(1) << 63;
}

static void grow(Set *set) {
    size_t count = set->slot_count ? 2 * set->slot_count : 64;
    struct Slot *slots = allocate(count, sizeof *slots);
    for (size_t i = 0; i < set->slot_count; i++) {
        if (!set->slots[i].hash) continue;
        size_t at = set->slots[i].hash & (count - 1);
        while (slots[at].hash) at = (at + 1) & (count - 1);
        slots[at] = set->slots[i];
    }
    free(set->slots);
    set->slots = slots;
    set->slot_count = count;
}

bool set_insert(Set *set, const void *key, size_t length) {
    if (4 * set->size >= 3 * set->slot_count) grow(set);
    uint64_t hash = hash_of(key, length);
    size_t mask = set->slot_count - 1, at = hash & mask;
    for (; set->slots[at].hash; at = (at + 1) & mask) {
        const struct Slot *slot = &set->slots[at];
        if (slot->hash == hash && slot->length == length &&
            memcmp((char *)set->keys.data + slot->start, key, length) == 0)
            return false;
    }
    reserve(&set->keys, set->keys.length + (int64_t)length + 1);
    memcpy((char *)set->keys.data + set->keys.length, key, length);
    set->slots[at] = (struct Slot){hash, (size_t)set->keys.length, length};
    set->keys.length += (int64_t)length;
    set->size++;
    return true;
}

void set_free(Set *set) {
    free(set->keys.data);
    free(set->slots);
}
