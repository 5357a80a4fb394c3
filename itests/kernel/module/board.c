// SPDX-License-Identifier: Apache-2.0 OR GPL-2.0-only
/*
 * A board whose buses and interrupt lines lead to simulated chips on QEMU's host. For tests only.
 *
 * Buses come and go by writing to /sys/devices/testboard/control: "add i2c BUS KIND", "add spi BUS [bmi160]",
 * "add supply BUS", and the same with "remove".
 */
#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/module.h>

#include "testboard.h"

#define TICK_US 5000

static DEFINE_MUTEX(control_lock);
static struct device *board;

/* The chips have no clock but the times in our requests, so without these their pins would never move. */
static int tick(void *unused)
{
	struct request_head head = { .kind = REQUEST_TICK };

	while (!kthread_should_stop()) {
		link_transfer(&head, NULL, NULL);
		usleep_range(TICK_US, TICK_US + 100);
	}
	return 0;
}

static ssize_t control_store(struct device *device, struct device_attribute *attribute, const char *text, size_t length)
{
	char verb[8], type[8], kind[8] = "";
	unsigned int bus;
	int error = -EINVAL;

	if (sscanf(text, "%7s %7s %u %7s", verb, type, &bus, kind) < 3 || bus >= BOARD_BUSES)
		return -EINVAL;
	mutex_lock(&control_lock);
	if (!strcmp(verb, "add") && !strcmp(type, "i2c"))
		error = board_i2c_add(board, bus, kind);
	else if (!strcmp(verb, "add") && !strcmp(type, "spi"))
		error = board_spi_add(board, bus, kind);
	else if (!strcmp(verb, "add") && !strcmp(type, "supply"))
		error = board_supply_add(board, bus);
	else if (!strcmp(verb, "remove") && !strcmp(type, "i2c"))
		error = board_i2c_remove(bus);
	else if (!strcmp(verb, "remove") && !strcmp(type, "spi"))
		error = board_spi_remove(bus);
	else if (!strcmp(verb, "remove") && !strcmp(type, "supply"))
		error = board_supply_remove();
	mutex_unlock(&control_lock);
	return error ?: length;
}
static DEVICE_ATTR_WO(control);

/* There is no way out, on failure or later: the guest is thrown away. */
static int __init board_init(void)
{
	int error;

	board = root_device_register(KBUILD_MODNAME);
	error = PTR_ERR_OR_ZERO(board) ?: link_open() ?: board_gpio_add(board) ?: device_create_file(board, &dev_attr_control);
	if (!error)
		error = PTR_ERR_OR_ZERO(kthread_run(tick, NULL, KBUILD_MODNAME));
	if (error)
		panic("testboard cannot start: error %d", error);
	return 0;
}
module_init(board_init);

MODULE_DESCRIPTION("I2C, SPI and GPIO that lead to simulated BMI160s");
/* The kernel knows no tag for Apache-2.0; this one says that the GPL is one of the choices. */
MODULE_LICENSE("GPL and additional rights");
