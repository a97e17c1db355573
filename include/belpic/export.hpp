#pragma once

#define BELPIC_API __attribute__((visibility("default")))
