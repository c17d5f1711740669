/* The known answers: the manuals' examples, and faults that are known from the field. */
#include "check.h"
#include "vectors.h"

static void gives_the_known_answer(void **state)
{
    assert_true(vector_passes(*state));
}

int main(void)
{
    struct CMUnitTest tests[VECTOR_COUNT];

    for (size_t i = 0; i < VECTOR_COUNT; i++) {
        tests[i] = (struct CMUnitTest){.name = vectors[i].name,
                                       .test_func = gives_the_known_answer,
                                       .initial_state = (void *)&vectors[i]};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
