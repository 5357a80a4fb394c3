/* SPDX-License-Identifier: Apache-2.0 OR GPL-2.0-only */
#ifndef TESTBOARD_H
#define TESTBOARD_H

#include <linux/device.h>
#include <linux/types.h>

#define BOARD_BUSES 32
#define BOARD_LINES 32
#define LONGEST_TRANSFER_BYTES 8192

enum request_kind { REQUEST_TICK, REQUEST_I2C, REQUEST_SPI };

/* Bridge.java reads this, followed by the bytes to write. Every guest is little-endian. */
struct request_head {
	u64 now_ns;
	u32 speed_hz;
	u16 write_bytes;
	u16 read_bytes;
	u8 kind;
	u8 bus;
	u8 address;
	u8 spi_mode;
} __packed;

/* Bridge.java writes this, followed by read_bytes bytes even if the transfer failed. */
struct reply_head {
	u64 end_ns;
	s32 error;
	u32 line_levels;
} __packed;

int link_open(void);
int link_transfer(struct request_head *head, const u8 *write, u8 *read);

int board_i2c_add(struct device *parent, unsigned int bus, const char *kind);
int board_i2c_remove(unsigned int bus);

int board_spi_add(struct device *parent, unsigned int bus, const char *kind);
int board_spi_remove(unsigned int bus);

int board_supply_add(struct device *parent, unsigned int bus);
int board_supply_remove(void);

int board_gpio_add(struct device *parent);
void board_gpio_set_levels(u32 levels);

#endif
