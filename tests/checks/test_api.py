from planted import PlantedTest

# No source includes this header, so changing it rebuilds nothing.
HEADER = "include/lika/planted.h"
DECLARATIONS = """
#include "base.h"
#define LIKA_PLANTED_SIZE(n) ((n) + 1)
typedef enum lika_planted_kind { LIKA_PLANTED_A, LIKA_PLANTED_B } lika_planted_kind;
typedef void (*lika_planted_fn)(void *context);
typedef struct lika_planted {
    uint32_t first;
    uint32_t second;
    /** @privatesection */
    int hidden;
} lika_planted;
static inline int lika_planted_get(const lika_planted *planted) { return planted != NULL; }
"""


class ApiTest(PlantedTest):
    def setUp(self):
        self.write("packaging/api.txt", "")
        self.write(HEADER, DECLARATIONS)
        self.check("api --update", 0)

    def test_breaking_changes_fail_and_update_refuses_them(self):
        self.replace(HEADER, "(n) + 1", "(n) + 2")
        self.replace(HEADER, "LIKA_PLANTED_A,", "LIKA_PLANTED_A, LIKA_PLANTED_NEW,")
        self.replace(HEADER, "(void *context)", "(void *context, int more)")
        self.replace(HEADER, "uint32_t first;", "uint32_t inserted; uint32_t first;")
        self.replace(HEADER, "uint32_t second;", "")
        self.replace(HEADER, "const lika_planted *", "lika_planted *")
        self.replace("packaging/api.txt", "[lika]\n", "[lika]\noption decode --old: flag\n")
        self.replace("packaging/api.txt", "position.counts: number", "position.counts: string")
        findings = [
            "changed: planted.h macro LIKA_PLANTED_SIZE",
            "changed: planted.h enumerator LIKA_PLANTED_B",
            "changed: planted.h typedef lika_planted_fn",
            "changed: planted.h member lika_planted.first",
            "removed: planted.h member lika_planted.second",
            "changed: planted.h function lika_planted_get",
            "removed: lika option decode --old",
            "changed: lika json position.counts",
        ]
        self.check("api --update", 1, *findings)
        self.check("api", 1, *findings)
        self.check("api --update --force", 0, "8 breaking changes")

    def test_an_addition_fails_until_it_is_recorded(self):
        self.replace(HEADER, "uint32_t second;", "uint32_t second; bool third;")
        self.check("api", 1, "added: planted.h member lika_planted.third")
        self.check("api --update", 0, "1 additions and 0 breaking")

    def test_private_members_and_parameter_names_are_free(self):
        self.replace(HEADER, "int hidden;", "long renamed; char more;")
        self.replace(HEADER, "void *context", "void *user")
        self.check("api", 0)

    def test_exports_must_match_the_headers(self):
        self.write(HEADER, DECLARATIONS + "extern const int lika_planted_missing;\n")
        self.replace("src/status.c", "const char *lika_status_name(",
                     "const int lika_leak = 1, lika_private_ = 1;\nconst char *lika_status_name(")
        printed = self.check("api --update", 1, "lacks lika_planted_missing", "exports lika_leak")
        self.assertNotIn("lika_private_", printed)
