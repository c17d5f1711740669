/* The list of all models. Only what calls lika_model_at() links them all. */
#include <lika/model.h>

#define CATALOGUE_SMA21(prefix)                                                                    \
    &prefix##_0050, &prefix##_0010, &prefix##_0005, &prefix##_0002, &prefix##_0001
#define CATALOGUE_SMLA(prefix) &prefix##_06, &prefix##_07, &prefix##_08

static const lika_model *const catalogue[] = {
    CATALOGUE_SMA21(lika_sma21_bg),
    CATALOGUE_SMA21(lika_sma21_gg),
    CATALOGUE_SMA21(lika_sma21_g1),
    CATALOGUE_SMA21(lika_sma21_sc),
    CATALOGUE_SMA21(lika_sma21_jp),
    &lika_asc85_bg,
    &lika_asc85_gg,
    &lika_asc85_sc,
    CATALOGUE_SMLA(lika_smla_bg),
    CATALOGUE_SMLA(lika_smla_gg),
    CATALOGUE_SMLA(lika_smla_i7),
};

const lika_model *lika_model_at(size_t index)
{
    return index < sizeof catalogue / sizeof catalogue[0] ? catalogue[index] : NULL;
}
