/* The release. The Makefile reads it from here. */
#ifndef CERTES_DRIVER_VERSION_H
#define CERTES_DRIVER_VERSION_H

#define CERTES_RELEASE "0.1.0"

#endif
