// SPDX-License-Identifier: Apache-2.0 OR GPL-2.0-only
/* A regulator "imu-vdd" that the board names as the supply of address 0x68 on one I2C bus. It only keeps its state. */
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "testboard.h"

static struct regulator_dev *regulator;
static bool on;

static int switch_on(struct regulator_dev *unused)
{
	on = true;
	return 0;
}

static int switch_off(struct regulator_dev *unused)
{
	on = false;
	return 0;
}

static int is_on(struct regulator_dev *unused)
{
	return on;
}

static const struct regulator_ops operations = { .enable = switch_on, .disable = switch_off, .is_enabled = is_on };
static const struct regulator_desc description = {
	.name = "imu-vdd",
	.type = REGULATOR_VOLTAGE,
	.ops = &operations,
	.owner = THIS_MODULE,
};

int board_supply_add(struct device *parent, unsigned int bus)
{
	char client[16];
	struct regulator_consumer_supply consumer = REGULATOR_SUPPLY("vdd", client);
	struct regulator_init_data board = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.consumer_supplies = &consumer,
		.num_consumer_supplies = 1,
	};
	struct regulator_config config = { .dev = parent, .init_data = &board };
	struct regulator_dev *added;

	if (regulator)
		return -EEXIST;
	snprintf(client, sizeof(client), "%u-0068", bus);
	added = regulator_register(parent, &description, &config);
	if (!IS_ERR(added))
		regulator = added;
	return PTR_ERR_OR_ZERO(added);
}

int board_supply_remove(void)
{
	if (!regulator)
		return -ENODEV;
	regulator_unregister(regulator);
	regulator = NULL;
	return 0;
}
