/* Lower bounds on the price of an order. */
#pragma once

#include "solver/order/order.h"

/* Give the pieces any worth. If they are worth so much together, and a sheet of each of the job's
 * own stocks holds no more than its capacity, then no plan has a lower price than this. */
double oc_order_least_price(const OcOrder *order, double worth, const double *capacities);

/* The same with area for worth, which holds for any shapes and any way of cutting. */
double oc_order_area_bound(const OcOrder *order);
