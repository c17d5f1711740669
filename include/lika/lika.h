/**
 * @file
 * The whole library.
 */
#ifndef LIKA_LIKA_H
#define LIKA_LIKA_H

#include "base.h"
#include "biss.h"
#include "biss_register.h"
#include "crc.h"
#include "encoder.h"
#include "exchange.h"
#include "hal.h"
#include "job.h"
#include "model.h"
#include "panasonic.h"
#include "reading.h"
#include "registers.h"
#include "ssi.h"
#include "status.h"
#include "units.h"

#endif
