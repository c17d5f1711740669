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
#include "crosscheck.h"
#include "encoder.h"
#include "exchange.h"
#include "hal.h"
#include "job.h"
#include "model.h"
#include "origin.h"
#include "panasonic.h"
#include "quadrature.h"
#include "reading.h"
#include "registers.h"
#include "sincos.h"
#include "ssi.h"
#include "status.h"
#include "tracker.h"
#include "units.h"

#endif
