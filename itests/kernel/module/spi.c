// SPDX-License-Identifier: Apache-2.0 OR GPL-2.0-only
/* SPI controllers, each with one device: spidev's, or for the kind "bmi160" one that Linux's own driver takes. */
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "testboard.h"

static struct spi_controller *controllers[BOARD_BUSES];

/* Forwards all the bytes for which chip select is held, and gets as many back. */
static int forward(struct spi_message *message, u8 *wire)
{
	struct request_head head = {
		.kind = REQUEST_SPI,
		.bus = message->spi->controller->bus_num,
		.spi_mode = message->spi->mode,
	};
	struct spi_transfer *part;
	unsigned int length = 0;
	int error;

	list_for_each_entry(part, &message->transfers, transfer_list) {
		/* cs_change would cut the chip's transaction in two, or join it to the next. */
		if (part->cs_change)
			return -EINVAL;
		if (part->tx_buf)
			memcpy(wire + length, part->tx_buf, part->len);
		length += part->len;
		head.speed_hz = max(head.speed_hz, part->speed_hz);
	}
	head.write_bytes = head.read_bytes = length;
	error = link_transfer(&head, wire, wire);
	if (error)
		return error;
	list_for_each_entry(part, &message->transfers, transfer_list) {
		if (part->rx_buf)
			memcpy(part->rx_buf, wire + message->actual_length, part->len);
		message->actual_length += part->len;
	}
	return 0;
}

static int transfer_message(struct spi_controller *controller, struct spi_message *message)
{
	u8 *wire = kzalloc(message->frame_length, GFP_KERNEL);

	message->status = wire ? forward(message, wire) : -ENOMEM;
	kfree(wire);
	spi_finalize_current_message(controller);
	return 0;
}

int board_spi_add(struct device *parent, unsigned int bus, const char *kind)
{
	/* spidev binds only the names that it lists. The mode and speed are wrong for every test, so they must be set. */
	struct spi_board_info device = { .modalias = "dh2228fv", .mode = SPI_MODE_1, .max_speed_hz = 50000000 };
	struct spi_board_info described = { .modalias = "bmi160", .mode = SPI_MODE_0, .max_speed_hz = 1000000 };
	struct spi_controller *controller;
	int error;

	if (controllers[bus])
		return -EEXIST;
	controller = spi_alloc_master(parent, 0);
	if (!controller)
		return -ENOMEM;
	controller->bus_num = bus;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->transfer_one_message = transfer_message;
	error = spi_register_controller(controller);
	if (error) {
		spi_controller_put(controller);
		return error;
	}
	controllers[bus] = controller;
	return spi_new_device(controller, strcmp(kind, "bmi160") ? &device : &described) ? 0 : -ENODEV;
}

int board_spi_remove(unsigned int bus)
{
	if (!controllers[bus])
		return -ENODEV;
	spi_unregister_controller(controllers[bus]);
	controllers[bus] = NULL;
	return 0;
}
